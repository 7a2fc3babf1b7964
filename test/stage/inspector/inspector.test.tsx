import { act, fireEvent, render, screen } from '@testing-library/react';
import { StrictMode } from 'react';
import { atomFamily, RecoilRoot, selector, useRecoilValueLoadable, waitForAll } from 'recoil-stage';
import {
  delayed,
  each,
  failed,
  FixtureRoot,
  loading,
  real,
  sequence,
  stringifyFixture,
} from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { createPlaceholder } from '../../../src/fixtures';
import { createInspector } from '../../../src/stage/inspector/inspect';
import { wrapWrites } from '../../../src/stage/wrap-writes';
import { Counter, Show } from '../components';
import {
  createSelector,
  createQuery,
  readState,
  createTestStage,
  createAtom,
  watchConsole,
} from '../support';

const consoleOutput = watchConsole();

function createInspectedStage(fixtures?, options?) {
  const stage = createTestStage(fixtures, options);
  const inspector = createInspector(stage);
  const getFieldById = (field) =>
    Object.fromEntries(inspector.nodes().map((row) => [row.id, row[field]]));
  return { stage, inspector, column: getFieldById };
}

describe('reports', () => {
  it('report where each value comes from', () => {
    const nodes = [
      ...['fixture', 'mock', 'write', 'default'].map((key) => createAtom(key, 0)),
      createAtom('effect', 0, { effects: [({ setSelf }) => setSelf(1)] }),
      createSelector('computed', () => 0),
      createQuery('async'),
    ];
    const { stage, column: getFieldById } = createInspectedStage([
      ['fixture', 1],
      ['write', 1],
    ]);
    for (const node of nodes) stage.getLoadable(node);
    stage.mock('mock', 1);
    stage.set(nodes[2], 2);
    expect(getFieldById('source')).toEqual(Object.fromEntries(nodes.map(({ key }) => [key, key])));
  });

  it('show an atom whose default is a node as one, and look through helpers', () => {
    const first = createAtom('first', 1);
    const selected = createAtom('selected', first);
    const { stage, inspector, column: getFieldById } = createInspectedStage();
    stage.get(createSelector('page', (get) => get(waitForAll([selected, first]))));
    expect(getFieldById('dependencies')).toEqual({
      page: ['selected', 'first'],
      selected: ['first'],
      first: [],
    });
    expect(inspector.node('selected')).toMatchObject({
      kind: 'atom',
      node: selected,
      loadable: { contents: 1 },
    });
  });

  it('list unread entries and unmocked work, without evaluating anything', () => {
    const [unread, open, allowed] = [
      createQuery('unread'),
      createQuery('open'),
      createQuery('allowed'),
    ];
    const item = atomFamily({ key: 'item', default: 0 });
    const getMockValue = vi.fn();
    const { stage, column: getFieldById } = createInspectedStage([
      [unread, real()],
      [allowed, real()],
      each(item, getMockValue),
      ['typo', 1],
    ]);
    stage.getLoadable(waitForAll([open, allowed]));
    expect(getFieldById('kind')).toMatchObject({
      unread: 'selector',
      item: 'family',
      typo: 'unknown',
    });
    expect(getFieldById('unused')).toEqual({
      open: false,
      allowed: false,
      unread: true,
      item: true,
      typo: true,
    });
    expect(getFieldById('isUnmocked')).toMatchObject({ open: true, allowed: false });
    expect([unread.getter.mock.calls, getMockValue.mock.calls]).toEqual([[], []]);
  });

  it('name only the sources of a wait as pending', () => {
    const [user, quota] = [createQuery('user'), createAtom('quota', 0)];
    const { stage, inspector } = createInspectedStage([quota, loading()]);
    stage.getLoadable(createSelector('page', (get) => get(waitForAll([user, quota]))));
    expect(inspector.pending().sort()).toEqual(['quota', 'user']);
  });
});

describe('a listener', () => {
  it('is notified of each batch of writes at once, and of changed reports a microtask later', async () => {
    const [a, b] = [createAtom('a', 0), createAtom('b', 0)];
    const both = selector({
      key: 'both',
      get: () => 0,
      set: ({ set }, to) => void (set(a, to), set(b, to)),
    });
    const { stage, inspector } = createInspectedStage();
    const events = [];
    const stop = inspector.subscribe({
      onWrites: (writes) =>
        events.push(
          writes.map(
            ({ cause, name, previous, next }) =>
              `${cause} ${name} ${previous?.contents} ${next?.contents}`,
          ),
        ),
      onMocks: () => events.push(inspector.mocks()),
      onNodes: (ids) => events.push([...ids].sort()),
    });
    stage.set(both, 1);
    stage.mock(a, 2);
    stage.restore();
    await Promise.resolve();
    stop();
    stage.set(a, 3);
    expect(events).toEqual([
      ['write a 0 1', 'write b 0 1'],
      ['mock a 1 2'],
      [['a', 2]],
      ['restore a 2 0', 'restore b 1 0'],
      [],
      ['a', 'b', 'both'],
    ]);
  });

  it('is notified of what a hook is about to unwrap', () => {
    const user = createQuery('user');
    const { stage, inspector } = createInspectedStage([user, 'Ada']);
    const listener = vi.fn();
    inspector.onRead(listener);
    render(
      <FixtureRoot stage={stage}>
        <Show node={user} />
      </FixtureRoot>,
    );
    const [node, loadable, reread] = listener.mock.calls[0];
    act(() => stage.mock(user, 'Grace'));
    expect([node, loadable.contents, reread().contents]).toEqual([user, 'Ada', 'Grace']);
  });
});

describe('restoreNodes', () => {
  function saveOverrides(inspector, nodes) {
    const getMocks = (key) =>
      inspector.mocks().flatMap(([name, mockValue]) => (name === key ? [mockValue] : []));
    return new Map(
      nodes.map(({ key }) => [key, { mocks: getMocks(key), write: inspector.saveWrite(key) }]),
    );
  }

  it('brings back writes, mocks, steps and loading, in either direction', async () => {
    const [count, held, steps] = [
      createAtom('count', 0),
      createQuery('held'),
      createQuery('steps'),
    ];
    const setting = selector({ key: 'setting', get: () => 0, set: () => {} });
    const { stage, inspector } = createInspectedStage([
      [held, loading()],
      [steps, sequence(1, 2, 3)],
      [setting, 1],
    ]);
    const readAll = () => [count, held, steps, setting].map((node) => readState(stage, node));
    const saveAll = () => saveOverrides(inspector, [count, held, steps, setting]);
    const unread = saveAll();
    const start = readAll();
    const first = saveAll();
    stage.set(count, 1);
    stage.set(setting, 2);
    stage.mock(held, failed('no'));
    stage.refresh(steps);
    await stage.settled();
    const second = saveAll();
    stage.refresh(steps);

    for (const overrides of [first, unread]) {
      inspector.restoreNodes(overrides);
      expect([readAll(), inspector.mocks()]).toEqual([start, []]);
      inspector.restoreNodes(second);
      expect(readAll()).toEqual([1, { error: 'no' }, 2, 2]);
      await stage.settled();
    }
  });

  it('does not wait again for a delay that was over', () => {
    vi.useFakeTimers();
    const slow = createQuery('slow');
    const { stage, inspector } = createInspectedStage([slow, delayed(100, 'data')]);
    stage.getLoadable(slow);
    vi.runAllTimers();
    const loaded = saveOverrides(inspector, [slow]);
    stage.mock(slow, 'other');
    inspector.restoreNodes(loaded);
    expect(readState(stage, slow)).toBe('data');
  });
});

describe('a nested root', () => {
  it('passes its writes to the next one only when it is handed over', () => {
    const count = createAtom('count', 0);
    const { stage, inspector } = createInspectedStage([count, 1]);
    const ui = (key) => (
      <FixtureRoot stage={stage}>
        <RecoilRoot key={key}>
          <Counter node={count} />
        </RecoilRoot>
      </FixtureRoot>
    );
    const { rerender, container } = render(ui('first'));
    fireEvent.click(screen.getByRole('button'));
    inspector.beginRootTransfer();
    rerender(ui('second'));
    expect(container.textContent).toBe('2');
    rerender(ui('third'));
    expect(container.textContent).toBe('1');
  });

  it('is not listed after React has discarded it, even when a mock evaluates its nodes', () => {
    const query = createQuery('query');
    const { stage, inspector } = createInspectedStage([query, 'data']);
    const Reader = ({ hasError }) => {
      useRecoilValueLoadable(query);
      if (hasError) throw new Error('Discards the root');
      return null;
    };
    const ui = (hasError) => (
      <FixtureRoot stage={stage}>
        <RecoilRoot>
          <Reader hasError={hasError} />
        </RecoilRoot>
      </FixtureRoot>
    );
    expect(() => render(ui(true))).toThrow('Discards the root');
    // React 18 also logs the thrown error and the component that threw it.
    for (const message of consoleOutput.take())
      expect(message).toMatch(/Discards the root|error occurred in the <Reader> component/);
    render(ui(false));
    act(() => stage.mock(query, loading()));
    expect(inspector.nodes().map(({ root }) => root)).toEqual([0]);
  });

  it('gives its ids to the one that it is handed over to, and is never reported beside it', () => {
    const count = createAtom('count', 0);
    const { stage, inspector } = createInspectedStage([count, 1]);
    const seen = new Set();
    const Probe = () =>
      void seen.add(
        inspector
          .nodes()
          .map(({ id }) => id)
          .join(),
      );
    const ui = (key) => (
      <FixtureRoot stage={stage}>
        <RecoilRoot key={key}>
          <Counter node={count} />
          <Probe />
        </RecoilRoot>
      </FixtureRoot>
    );
    const { rerender } = render(ui('first'));
    inspector.beginRootTransfer();
    rerender(ui('second'));
    Probe();
    expect([...seen]).toEqual(['count']);
  });

  it('is reported once, captured, and gone when it unmounts', async () => {
    const [count, user] = [createAtom('count', 0), createQuery('user')];
    const {
      stage,
      inspector,
      column: getFieldById,
    } = createInspectedStage([
      [count, 1],
      [user, loading()],
    ]);
    const App = () => (
      <RecoilRoot>
        <Counter node={count} />
        <Show node={user} />
      </RecoilRoot>
    );
    const ui = (child) => (
      <StrictMode>
        <FixtureRoot stage={stage}>{child}</FixtureRoot>
      </StrictMode>
    );
    const { rerender } = render(ui(<App />));
    expect(inspector.pending()).toEqual(['user']);
    act(() => stage.mock(user, 'Ada'));
    await act(() => stage.settled());
    fireEvent.click(screen.getByRole('button'));

    expect(getFieldById('source')).toEqual({ count: 'write', user: 'mock' });
    expect(JSON.parse(stringifyFixture(stage.capture())).state).toEqual({
      count: { value: 2 },
      user: { value: 'Ada' },
    });
    rerender(ui(null));
    expect(getFieldById('root')).toEqual({ count: 0, user: 0 });
  });
});

it('ends the mock on a target whose entry changes, and no other', () => {
  const [a, b] = [createAtom('a', 0), createAtom('b', 0)];
  const { stage, inspector } = createInspectedStage([
    [a, 1],
    [b, 1],
  ]);
  stage.mock(a, 'mocked');
  stage.mock(b, 'mocked');
  inspector.setFixtures([
    [a, 2],
    [b, 1],
  ]);
  expect([stage.get(a), stage.get(b)]).toEqual([2, 'mocked']);
});

it('rejects a placeholder that nothing has swapped', () => {
  const mockValue = createPlaceholder('fromArg', null);
  expect(() => createTestStage(['a', mockValue])).toThrow(
    "uses fromArg(), which works only in a story's",
  );
  expect(() => createTestStage(['a', delayed(1, mockValue)])).toThrow(
    'has fromArg() inside another mock value',
  );
});

it('wraps the changes of a stage, and nothing else', () => {
  const count = createAtom('count', 0);
  const wrap = vi.fn((write) => write());
  const stage = wrapWrites(createTestStage(), wrap);
  stage.set(count, 1);
  expect([stage.get(count), stage.writes.length, createInspector(stage).nodes().length]).toEqual([
    1, 1, 1,
  ]);
  stage.restore();
  expect([stage.get(count), wrap.mock.calls.length]).toEqual([0, 2]);
});
