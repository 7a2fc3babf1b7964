// What happens only when React schedules its own work. Under `act` it delays nothing.
import { setTimeout as wait } from 'node:timers/promises';
import { memo, startTransition, Suspense } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import {
  RecoilRoot,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useSetRecoilState,
} from 'recoil-stage';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { createDeferred } from '../conformance/harness';
import { disableActEnvironment } from '../conformance/async';
import { createAtom, createSelector } from './support';

beforeEach(disableActEnvironment);

function openPage() {
  const container = document.createElement('div');
  const root = createRoot(container);
  onTestFinished(() => root.unmount());
  const renderContent = (content) =>
    flushSync(() => root.render(<RecoilRoot>{content}</RecoilRoot>));
  const waitForText = (text) =>
    vi.waitFor(() => expect(container.textContent).toBe(text), { timeout: 10_000 });
  return { show: renderContent, shows: waitForText };
}

it('comes to rest when a second boundary suspends just after a first', async () => {
  const answer = createDeferred();
  const query = createSelector(() => answer.promise);
  let renders = 0;
  function Reader() {
    renders++;
    return useRecoilValue(query);
  }
  const Boundary = memo(function Boundary() {
    return (
      <Suspense fallback="-">
        <Reader />
      </Suspense>
    );
  });
  const page = openPage();
  page.show([<Boundary key="first" />]);
  await wait(20);
  page.show([<Boundary key="first" />, <Boundary key="second" />]);

  async function expectRest() {
    const before = renders;
    await wait(400);
    expect(renders).toBe(before);
  }
  await vi.waitFor(expectRest, { timeout: 10_000 });
  answer.resolve('a');
  await page.shows('aa');
});

it('shows the result of a transition that follows an urgent write', async () => {
  const input = createAtom(0);
  const answers = [{ promise: 'first' }, createDeferred(), createDeferred()];
  const query = createSelector(({ get }) => answers[get(input)].promise);
  let set;
  function Reader() {
    set = useSetRecoilState(input);
    return useRecoilValue_TRANSITION_SUPPORT_UNSTABLE(query);
  }
  const page = openPage();
  page.show(
    <Suspense fallback="-">
      <Reader />
    </Suspense>,
  );
  await page.shows('first');

  set(1);
  await wait(20);
  startTransition(() => set(2));
  await wait(20);
  answers[2].resolve('third');
  await page.shows('third');
});
