import { noWait, waitForAll, waitForAllSettled, waitForAny, waitForNone } from 'recoil';
import { describe, expect, it } from 'vitest';
import { allowRecoilsUnhandledRejections, getPromiseState, settleUpdates } from '../async';
import { watchConsole } from '../console';
import { pickByLibrary } from '../harness';
import {
  createCountedSelector,
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createSelector,
  createPendingSelector,
  createQuery,
  readFresh,
  getState,
} from './root';

watchConsole();
allowRecoilsUnhandledRejections();
const error = new Error('failed');
const helpers = { waitForAll, waitForAny, waitForAllSettled, waitForNone };
const createFailingSelector = (reason) =>
  createSelector(() => {
    throw reason;
  });
const mapValues = (collection, fn) =>
  Array.isArray(collection)
    ? collection.map(fn)
    : Object.fromEntries(Object.entries(collection).map(([name, item]) => [name, fn(item)]));
const getStates = (result) => (result === LOADING ? result : mapValues(result, getState));

const [V, E, L] = ['value', createFailure(error), LOADING];
const createNodeInState = (state) =>
  state === L
    ? createPendingSelector().node
    : state === E
      ? createFailingSelector(error)
      : createAtom(state);

describe.each([
  ['an array', (items) => items],
  ['an object', (items) => ({ ...items })],
])('given %s', (_, toCollection) => {
  const getExpected = (cell) => (Array.isArray(cell) ? toCollection(cell) : cell);

  it.each([
    // title, inputs, then the results of waitForAll, waitForAny and waitForAllSettled
    ['two loading nodes', [L, L], L, L, L],
    ['a value and a loading node', [V, L], L, [V, L], L],
    ['a loading node and an error', [L, E], E, [L, E], L],
    ['a value and an error', [V, E], E, [V, E], [V, E]],
    ['two errors', [E, E], E, [E, E], [E, E]],
    ['two values', [V, 'other'], [V, 'other'], [V, 'other'], [V, 'other']],
  ])('of %s, each helper answers in that shape', (_, inputs, all, any, allSettled) => {
    const nodes = toCollection(inputs.map(createNodeInState));
    expect(readFresh(waitForAll(nodes))).toEqual(getExpected(all));
    expect(getStates(readFresh(waitForAny(nodes)))).toEqual(getExpected(any));
    expect(getStates(readFresh(waitForAllSettled(nodes)))).toEqual(getExpected(allSettled));
    expect(getStates(readFresh(waitForNone(nodes)))).toEqual(getExpected(inputs));
  });

  it('that is empty, waitForAny loads for ever and the others answer at once', async () => {
    const empty = toCollection([]);
    for (const helper of [waitForAll, waitForAllSettled, waitForNone]) {
      expect(readFresh(helper(empty))).toEqual(empty);
    }
    readFresh(waitForAny(empty));
    await settleUpdates();
    expect(readFresh(waitForAny(empty))).toBe(LOADING);
  });
});

describe.each(Object.entries(helpers))('%s', (name, helper) => {
  it('is memoised like a member of a selector family', () => {
    const [a, b] = [createAtom(1), createAtom(2)];
    expect(helper([a, b])).toBe(helper([a, b]));
    expect(helper({ a, b })).toBe(helper({ b, a }));
    expect(helper([a, b])).not.toBe(helper([b, a]));
    expect(helper([a]).key.replace(/\d+$/, 'n')).toBe(
      `__${name}__selectorFamily/[{"key":"${a.key}"}]/n`,
    );
  });

  it('starts every dependency before it waits', () => {
    const queries = [1, 2, 3].map(() => createCountedSelector(() => new Promise(() => {})));
    readFresh(helper([queries[0][0], createFailingSelector(error), queries[1][0], queries[2][0]]));
    for (const [, getter] of queries) expect(getter).toHaveBeenCalledOnce();
  });

  it('freezes nothing', () => {
    const value = {};
    const result = readFresh(helper([createAtom(value, { dangerouslyAllowMutability: true })]));
    expect([result, value].map(Object.isFrozen)).toEqual([false, false]);
  });

  it('reports a thrown undefined as an error', () => {
    const result = readFresh(helper([createFailingSelector(undefined)]));
    expect(helper === waitForAll ? result : getStates(result)).toEqual(
      pickByLibrary({
        recoil: [undefined],
        ours: helper === waitForAll ? createFailure(undefined) : [createFailure(undefined)],
      }),
    );
  });
});

describeRoots('waitForAll', ({ mount }) => {
  it('keeps the order of its inputs, however they settle', async () => {
    const [a, b] = [createPendingSelector(), createPendingSelector()];
    const all = waitForAll([a.node, createAtom('known'), b.node]);
    const root = mount();
    const handedOut = root.loadable(all).contents;
    await settleUpdates(() => b.resolve('b'));
    expect(root.read(all)).toBe(LOADING);
    await settleUpdates(() => a.resolve('a'));
    expect(root.read(all)).toEqual(['a', 'known', 'b']);
    expect(await getPromiseState(handedOut)).toEqual({ value: ['a', 'known', 'b'] });
  });

  it('reports the first known error by position', () => {
    const all = waitForAll([
      createPendingSelector().node,
      createFailingSelector('first'),
      createFailingSelector('second'),
    ]);
    expect(mount().read(all)).toEqual(createFailure('first'));
  });

  it('otherwise reports the first error to arrive', async () => {
    const [a, b] = [createPendingSelector(), createPendingSelector()];
    const all = waitForAll([a.node, b.node]);
    const root = mount({ reading: [all] });
    await settleUpdates(() => b.reject(error));
    expect(root.read(all)).toEqual(createFailure(error));
  });

  it('follows an input that loads again', async () => {
    const input = createAtom(1);
    const [query, requests] = createQuery(input);
    const all = waitForAll({ input, query });
    const root = mount({ reading: [all] });
    await settleUpdates(() => requests[0].resolve('one'));
    root.set(input, 2);
    expect(root.read(all)).toBe(LOADING);
    await settleUpdates(() => requests[1].resolve('two'));
    expect(root.read(all)).toEqual({ input: 2, query: 'two' });
  });
});

describeRoots('as one input fails and then the other resolves', ({ mount }) => {
  it.each([
    ['waitForAny', [L, [L, E], [V, E]]],
    ['waitForAllSettled', [L, L, [V, E]]],
    [
      'waitForNone',
      [
        [L, L],
        [L, E],
        [V, E],
      ],
    ],
  ])('%s stays live and never fails', async (name, expected) => {
    const [a, b] = [createPendingSelector(), createPendingSelector()];
    const node = helpers[name]([a.node, b.node]);
    const root = mount();
    const seen = [root.read(node)];
    await settleUpdates(() => b.reject(error));
    seen.push(root.read(node));
    await settleUpdates(() => a.resolve(V));
    seen.push(root.read(node));
    expect(seen.map(getStates)).toEqual(expected);
  });

  it('the loading loadables of waitForNone hold promises of those outcomes', async () => {
    const [a, b] = [createPendingSelector(), createPendingSelector()];
    const loadables = mount().read(waitForNone([a.node, b.node]));
    const outcomes = Promise.allSettled(loadables.map(({ contents }) => contents));
    await settleUpdates(() => b.reject(error));
    await settleUpdates(() => a.resolve(V));
    expect(await outcomes).toMatchObject([{ value: V }, { reason: error }]);
  });
});

describeRoots('noWait', ({ mount }) => {
  it("always has a value: the node's current loadable", async () => {
    const input = createAtom(1);
    const [query, requests] = createQuery(input);
    const root = mount();
    const getCurrentState = () => getState(root.read(noWait(query)));
    expect(getCurrentState()).toBe(LOADING);
    await settleUpdates(() => requests[0].resolve('one'));
    expect(getCurrentState()).toBe('one');
    root.set(input, 2);
    expect(getCurrentState()).toBe(LOADING);
    await settleUpdates(() => requests[1].reject(error));
    expect(getCurrentState()).toEqual(createFailure(error));
    expect(root.renders(noWait(query))).not.toContain(LOADING);
  });

  it('is memoised, and freezes nothing', () => {
    const node = createAtom({}, { dangerouslyAllowMutability: true });
    expect(noWait(node)).toBe(noWait(node));
    expect(noWait(node).key).toMatch(/^__noWait__selectorFamily\//);
    expect(Object.isFrozen(mount().read(noWait(node)).contents)).toBe(false);
  });

  it('reports a thrown undefined as an error', () => {
    expect(mount().read(noWait(createFailingSelector(undefined))).state).toBe('hasError');
  });
});
