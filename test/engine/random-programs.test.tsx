// Seeded random apps with signals, transitions and Suspense boundaries, compared with a direct evaluation.
// To search for faults: SEED=7 RUNS=2000 npx vitest run --project library-19 test/engine/random-programs

import { setImmediate as nextTask } from 'node:timers/promises';
import { act } from '@testing-library/react';
import * as fc from 'fast-check';
import { startTransition, StrictMode, Suspense, useState } from 'react';
import { createRoot } from 'react-dom/client';
import {
  RecoilRoot,
  useRecoilCallback,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable,
} from 'recoil-stage';
import { expect, it, vi } from 'vitest';
import { disableActEnvironment } from '../conformance/async';
import { createAtom, createSelector } from './support';

const ATOM_COUNT = 2;
const VIEW_COUNT = 4;
/** Past this count the views stop reading, so that a render loop fails the test and does not hang it. */
const MAX_RENDER_COUNT = 3000;

const index = fc.nat(20);
const hooks = {
  value: useRecoilValue,
  transition: useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  loadable: function useLoadableValue(node) {
    return useRecoilValueLoadable(node).valueMaybe() ?? 'pending';
  },
};
const view = fc.record({ node: index, hook: fc.constantFrom(...Object.keys(hooks)) });
const programs = fc.record({
  selectors: fc.array(
    fc.record({ kind: fc.constantFrom('sync', 'async', 'signal', 'lateRead'), a: index, b: index }),
    { minLength: 2, maxLength: 6 },
  ),
  views: fc.array(view, { minLength: VIEW_COUNT, maxLength: VIEW_COUNT }),
  steps: fc.array(
    fc.record({
      type: fc.constantFrom('set', 'set', 'refresh', 'show', 'show', 'hide', 'respond'),
      target: index,
      value: fc.nat(5),
      view,
      isTransition: fc.boolean(),
    }),
    { minLength: 10, maxLength: 30, size: 'max' },
  ),
});

/** Creates the nodes of a program, and a function that evaluates them without the engine. */
function createGraph(selectors) {
  const values = Array(ATOM_COUNT).fill(0);
  const nodes = values.map(() => createAtom(0));
  const evaluators = values.map((_, atomIndex) => () => values[atomIndex]);
  const responders = new Set<() => void>();
  const request = (signal?) =>
    new Promise<void>((resolve, reject) => {
      responders.add(resolve);
      signal?.addEventListener('abort', () => reject(signal.reason));
    });

  for (const { kind, a, b } of selectors) {
    const [first, second] = [a % nodes.length, b % nodes.length];
    const compute = (read) => (read(first) % 2 ? read(first) + read(second) : read(first) + 1) % 7;
    const computeWith = ({ get }) => compute((input) => get(nodes[input]));
    const delay = (value, signal?) => request(signal).then(() => value);
    const getters = {
      sync: computeWith,
      async: (context) => delay(computeWith(context)),
      signal: (context) => delay(computeWith(context), context.signal),
      lateRead: (context) => request(context.signal).then(() => computeWith(context)),
    };
    nodes.push(createSelector(getters[kind]));
    evaluators.push(() => compute((input) => evaluators[input]()));
  }

  function respond(count = Infinity) {
    for (const resolve of [...responders].slice(0, count)) {
      responders.delete(resolve);
      resolve();
    }
  }
  return { nodes, values, respond, evaluate: (node) => evaluators[node % nodes.length]() };
}

async function runProgram({ selectors, views, steps }, runUpdate) {
  const { nodes, values, respond, evaluate } = createGraph(selectors);
  let renderCount = 0;
  let controls;

  function View({ node, hook }) {
    if (++renderCount > MAX_RENDER_COUNT) return null;
    return <i>{hooks[hook](nodes[node % nodes.length])}</i>;
  }
  function Page() {
    const [shown, setShown] = useState(views);
    controls = { setShown, api: useRecoilCallback((api) => () => api, []) };
    return shown.map((props, key) => (
      <p key={key}>
        <Suspense fallback={<i>fallback</i>}>
          {props ? <View key={props.hook} {...props} /> : <i>hidden</i>}
        </Suspense>
      </p>
    ));
  }
  const actions = {
    set({ target, value }) {
      values[target % ATOM_COUNT] = value;
      controls.api().set(nodes[target % ATOM_COUNT], value);
    },
    refresh: ({ target }) => controls.api().refresh(nodes[target % nodes.length]),
    show: ({ target, view }) => controls.setShown((views = views.with(target % VIEW_COUNT, view))),
    hide: ({ target }) => controls.setShown((views = views.with(target % VIEW_COUNT, undefined))),
    respond: ({ value }) => respond(value),
  };

  const container = document.createElement('div');
  const root = createRoot(container);
  const waitOptions = { timeout: 10_000, interval: 1 };
  try {
    await runUpdate(() =>
      root.render(
        <StrictMode>
          <RecoilRoot>
            <Page />
          </RecoilRoot>
        </StrictMode>,
      ),
    );
    await vi.waitFor(() => expect(container.children).toHaveLength(VIEW_COUNT), waitOptions);
    for (const step of steps) {
      const runAction = () => void actions[step.type](step);
      await runUpdate(() => (step.isTransition ? startTransition(runAction) : runAction()));
    }
    expect(renderCount).toBeLessThan(MAX_RENDER_COUNT);
    const expected = views.map((props) => (props ? String(evaluate(props.node)) : 'hidden'));
    await vi.waitFor(async () => {
      await runUpdate(() => respond());
      // Suspense puts its fallback after the content that it hides.
      expect([...container.children].map((p) => p.lastChild.textContent)).toEqual(expected);
    }, waitOptions);
  } finally {
    await runUpdate(() => root.unmount());
  }
}

function checkPrograms(defaultRunCount, runUpdate) {
  const property = fc.asyncProperty(programs, (program) => runProgram(program, runUpdate));
  const numRuns = Number(process.env.RUNS ?? defaultRunCount);
  return fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns, endOnFailure: true });
}

it(
  'random programs stop rendering and show the right values, under act',
  { timeout: 300_000 },
  () => checkPrograms(100, (update) => act(async () => update())),
);

it('they do so under the real scheduler too', { timeout: 300_000 }, () => {
  disableActEnvironment();
  return checkPrograms(15, (update) => nextTask(update()));
});
