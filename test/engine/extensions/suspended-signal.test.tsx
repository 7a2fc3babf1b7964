import { StrictMode, Suspense, useState } from 'react';
import { setTimeout as wait } from 'node:timers/promises';
import { act, render } from '@testing-library/react';
import { RecoilRoot, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  disableActEnvironment,
  settleUpdates,
  collectUnhandledRejections,
  getPromiseState,
} from '../../conformance/async';
import { State, Value } from '../../conformance/components';
import { createSelector } from '../support';
import { mountRoot, waitForAutoRelease, createSearch } from './page';

describe.each([undefined, StrictMode])('with components that suspend (%#)', (wrapper) => {
  const createBoundary = (node, name) => (
    <Suspense key={name} fallback="-">
      <Value node={node} />
    </Suspense>
  );

  it('completes the member that a suspended component has left', async () => {
    const { text, member, aborted } = createSearch();
    const Found = () => createBoundary(member(useRecoilValue(text)));
    const page = mountRoot([<Found key="found" />, createBoundary(member('z'), 'z')], { wrapper });
    await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
    await waitForAutoRelease();
    expect(aborted()).toEqual([false, false, false]);
  });

  it('does so when the parameter is a prop', async () => {
    const { member, requests, aborted } = createSearch();
    const createContent = (input) => [
      createBoundary(member(input), 'found'),
      createBoundary(member('z'), 'z'),
    ];
    const page = mountRoot(createContent('a'), { wrapper });
    await settleUpdates();
    await settleUpdates(() => page.show(createContent('b')));
    await waitForAutoRelease();
    expect(aborted()).toEqual([false, false, false]);
    await settleUpdates(() => requests.forEach(({ input, resolve }) => resolve(input)));
    expect(page.text()).toBe('bz');
  });

  it('caches the response of a request whose reader left while suspended', async () => {
    const { query, requests, aborted } = createSearch();
    const page = mountRoot(createBoundary(query), { wrapper });
    await settleUpdates(() => page.show(null));
    await settleUpdates(() => requests[0].resolve('found'));
    page.show(createBoundary(query));
    expect([page.text(), aborted()]).toEqual(['found', [false]]);
  });

  it('aborts that request when its input changes, and starts no other', async () => {
    const { text, query, aborted } = createSearch();
    const page = mountRoot(createBoundary(query), { wrapper });
    await settleUpdates(() => page.show(null));
    await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
    expect(aborted()).toEqual([true]);
  });

  it('keeps a request for a suspended reader when a subscriber leaves', async () => {
    const { query, aborted } = createSearch();
    const page = mountRoot([createBoundary(query, 'reader'), <State key="state" node={query} />], {
      wrapper,
    });
    await settleUpdates(() => page.show([createBoundary(query, 'reader')]));
    expect(aborted()).toEqual([false]);
  });

  it('rejects the promises of an aborted request and of the selectors that read it', async () => {
    const { query } = createSearch();
    const length = createSelector(({ get }) => get(query).length);
    const promises = new Map();
    const Reader = ({ node }) => void promises.set(node, useRecoilValueLoadable(node).contents);
    const page = mountRoot(
      [<Reader key="query" node={query} />, <Reader key="length" node={length} />],
      { wrapper },
    );
    await settleUpdates(() => page.show(null));
    for (const node of [query, length]) {
      expect(await getPromiseState(promises.get(node))).toMatchObject({
        error: { name: 'AbortError' },
      });
    }
  });

  it('replaces the request behind a thrown loadable when an input changes', async () => {
    const { text, query, requests, aborted } = createSearch();
    const derived = createSelector(({ get }) => get(query));
    const Reader = () => useRecoilValueLoadable(derived).getValue();
    const page = mountRoot(<Reader />, { wrapper });
    await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
    expect(aborted()).toEqual([true, false]);
    await settleUpdates(() => requests[1].resolve('found b'));
    expect(page.text()).toBe('found b');
  });

  it('keeps the request of a later sibling while React puts off its retry', async () => {
    const { member, aborted } = createSearch();
    const siblings = ['a', 'b'].map((input) => <Value key={input} node={member(input)} />);
    const first = <Suspense key="first">{siblings}</Suspense>;
    let addBoundary;
    function Page() {
      const [second, setSecond] = useState();
      addBoundary = () => setSecond(createBoundary(member('c'), 'second'));
      return [first, second];
    }
    mountRoot(<Page />, { wrapper });
    await waitForAutoRelease();
    // Under `act`, React puts nothing off.
    disableActEnvironment();
    addBoundary();
    await wait(400);
    expect(aborted()).toEqual([false, false, false]);
  });

  it('keeps the request of a reader that a new sibling has come before', async () => {
    const { member, aborted } = createSearch();
    let setInputs;
    function List() {
      const [inputs, set] = useState(['a']);
      setInputs = set;
      const rows = inputs.map((input) => <Value key={input} node={member(input)} />);
      return <Suspense>{rows}</Suspense>;
    }
    mountRoot(<List />, { wrapper });
    await waitForAutoRelease();
    disableActEnvironment();
    setInputs(['b', 'a']);
    await wait(400);
    expect(aborted()).toEqual([false, false]);
  });

  describe('as time passes', () => {
    beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
    afterEach(() => void vi.useRealTimers());

    /** In steps, since React renders only when an `act` ends. */
    async function advanceTime(ms) {
      for (let left = ms; left > 0; left -= 100) await act(() => vi.advanceTimersByTimeAsync(100));
    }

    describe('keeps the request of a reader that React cannot reach', () => {
      /** Has the heading load again while the report loads. Gives whether each report was aborted. */
      async function reloadHeading(Page) {
        const { requests, ask, text, query, member } = createSearch();
        const report = createSelector(({ signal }) => ask('report', signal));
        const page = mountRoot(<Page {...{ text, query, member, report }} />, { wrapper });
        await act(async () => requests[0].resolve('A'));
        await advanceTime(200);
        page.run(({ set }) => set(text, 'b'));
        await advanceTime(5000);
        await act(async () => requests.find(({ input }) => input === 'b').resolve('B'));
        await advanceTime(1000);
        const reports = requests.filter(({ input }) => input === 'report');
        return reports.map(({ signal }) => signal.aborted);
      }

      it('behind a parent that loads again', async () => {
        const Page = ({ query, report }) => [
          useRecoilValue(query),
          createBoundary(report, 'report'),
        ];
        expect(await reloadHeading(Page)).toEqual([false]);
      });

      it('behind a parent that turns to another member', async () => {
        function Page({ text, member, report }) {
          return [useRecoilValue(member(useRecoilValue(text))), createBoundary(report, 'report')];
        }
        expect(await reloadHeading(Page)).toEqual([false]);
      });

      it('behind an earlier hook of its own', async () => {
        const Page = ({ query, report }) => useRecoilValue(query) + useRecoilValue(report);
        expect(await reloadHeading(Page)).toEqual([false]);
      });
    });

    it('aborts for a root with its own cache that goes before it has mounted', async () => {
      const { query, aborted } = createSearch();
      const session = (
        <RecoilRoot ownCache>
          <Value node={query} />
        </RecoilRoot>
      );
      const { rerender } = render(<Suspense>{session}</Suspense>, { wrapper });
      await advanceTime(3000);
      expect(aborted().filter((isAborted) => !isAborted)).toHaveLength(1);
      rerender(<Suspense />);
      await advanceTime(5000);
      expect(aborted()).not.toContain(false);
    });

    it('does not render a suspended reader again, and leaves no timer', async () => {
      const { query, requests, aborted } = createSearch();
      const rendered = vi.fn();
      function Reader() {
        rendered();
        return useRecoilValue(query);
      }
      const page = mountRoot(<Reader />, { wrapper });
      await advanceTime(100);
      rendered.mockClear();
      await advanceTime(7000);
      expect([rendered.mock.calls, aborted()]).toEqual([[], [false]]);
      await act(async () => requests[0].resolve('found'));
      expect(page.text()).toBe('found');
      page.unmount();
      await advanceTime(1000);
      expect(vi.getTimerCount()).toBe(0);
    });
  });

  it('aborts what an outdated getter reads late, beside a suspended component', async () => {
    const { requests, ask, text, member } = createSearch();
    const late = createSelector(async ({ get }) => {
      await ask(get(text));
      return get(member('late'));
    });
    const page = mountRoot(createBoundary(late), { wrapper });
    await settleUpdates(() => page.run(({ set }) => set(text, 'b')));
    const rejections = await collectUnhandledRejections(() =>
      settleUpdates(() => requests[0].resolve()),
    );
    expect([rejections, requests.at(-1).input]).toEqual([[], 'late']);
    expect(requests.at(-1).signal.aborted).toBe(true);
  });

  it("goes on for a component that throws a loadable's promise", async () => {
    const { query, requests, aborted } = createSearch();
    const Reader = () => useRecoilValueLoadable(query).getValue();
    const page = mountRoot(<Reader />, { wrapper });
    await waitForAutoRelease();
    expect(aborted()).toEqual([false]);
    await settleUpdates(() => requests[0].resolve('found'));
    expect(page.text()).toBe('found');
  });
});
