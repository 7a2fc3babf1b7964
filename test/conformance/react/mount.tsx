import { act } from '@testing-library/react';
import { Suspense } from 'react';
import {
  RecoilRoot,
  useRecoilCallback,
  useRecoilStoreID,
  useRecoilTransactionObserver_UNSTABLE,
} from 'recoil';
import { expect } from 'vitest';
import { settleUpdates } from '../async';
import { ErrorBoundary, Hook } from '../components';
import { watchConsole } from '../console';
import { createDeferred, describeInBothModes } from '../harness';
import { createAtom, createSelector } from '../nodes/root';

/** An async selector over `input`, whose request for each value is settled by hand. */
export function createQuery(input, options) {
  const requests = new Map();
  const request = (value) =>
    requests.get(value) ?? requests.set(value, createDeferred()).get(value);
  return {
    query: createSelector(({ get }) => request(input && get(input)).promise, options),
    answer: (result, value) => settleUpdates(() => request(value).resolve(result)),
    fail: (error, value) => settleUpdates(() => request(value).reject(error)),
  };
}

/** An atom that records every `onSet` call, and each start and cleanup of its effect. */
export function createObservedAtom(value, options) {
  const changes = [];
  const life = [];
  const effect = ({ onSet }) => {
    life.push('start');
    onSet((...change) => void changes.push(change));
    return () => void life.push('cleanup');
  };
  return { state: createAtom(value, { effects: [effect], ...options }), changes, life };
}

/** Shows what the hook `use` gives for a node. */
export function Text({ use, node }) {
  return <b>{use(node)}</b>;
}

export function Observer({ onCommit }) {
  useRecoilTransactionObserver_UNSTABLE(onCommit);
  return null;
}

/** Suspense hides what it has already shown, so the fallback follows it in the text. */
export const showsFallback = expect.stringMatching(/fallback$/);

function useControls() {
  return { storeID: useRecoilStoreID(), call: useRecoilCallback((api) => (body) => body(api), []) };
}

function runInAct(action) {
  let result;
  act(() => void (result = action()));
  return result;
}

function mountInRoot(render, ui, props) {
  const controls = {};
  const wrapInRoot = (children) => (
    <RecoilRoot {...props}>
      <Hook use={useControls} into={controls} />
      <ErrorBoundary>
        <Suspense fallback="fallback">{children}</Suspense>
      </ErrorBoundary>
    </RecoilRoot>
  );
  const view = render(wrapInRoot(ui));
  const call = (body) => controls.current.call(body);
  const run = (body) => runInAct(() => call(body));
  return {
    storeID: controls.current.storeID,
    /** Runs `body` as a Recoil callback; `run` does so in `act`. */
    call,
    run,
    set: (node, value) => run(({ set }) => set(node, value)),
    reset: (node) => run(({ reset }) => reset(node)),
    read: (node) => call(({ snapshot }) => snapshot.getLoadable(node).contents),
    snapshot: () => call(({ snapshot }) => snapshot),
    text: () => view.container.textContent,
    show: (children) => view.rerender(wrapInRoot(children)),
    unmount: view.unmount,
  };
}

/**
 * Declares tests with and without StrictMode. `mount` renders under a root with a Suspense and an
 * error boundary, `mountHook` does so for a hook, and `perRender` is how often React calls a
 * component for one render.
 */
export function describeWithRoot(title, declare) {
  describeInBothModes(title, ({ strict, render }) => {
    const logs = watchConsole();
    const mount = (ui, props) => mountInRoot(render, ui, props);
    function mountHook(use, props) {
      const hook = {};
      const root = mount(<Hook use={use} into={hook} />, props);
      return { ...root, hook, renderAgain: () => root.show(<Hook use={use} into={hook} />) };
    }
    declare({ strict, render, mount, mountHook, logs, perRender: strict ? 2 : 1 });
  });
}
