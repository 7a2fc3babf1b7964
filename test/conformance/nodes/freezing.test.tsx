import { createElement } from 'react';
import { atomFamily, selectorFamily, snapshot_UNSTABLE } from 'recoil';
import { describe, expect, it } from 'vitest';
import { settleUpdates } from '../async';
import { watchConsole } from '../console';
import { pickByLibrary, createKey } from '../harness';
import { describeRoots, createAtom, createSelector, readFresh } from './root';

watchConsole();

const createNestedValue = () => ({ list: [{ n: 1 }] });
const getFrozenLevels = (value) => [value, value.list, value.list[0]].map(Object.isFrozen);

describeRoots('in development', ({ mount }) => {
  /** Each way for a value to enter a node. */
  const entryPoints = {
    'a default': (value, options) => createAtom(value, options),
    'the value of a default promise': (value, options) =>
      createAtom(Promise.resolve(value), options),
    'a written value': (value, options, root) => {
      const node = createAtom(null, options);
      root.set(node, value);
      return node;
    },
    "an updater's result": (value, options, root) => {
      const node = createAtom(null, options);
      root.set(node, () => value);
      return node;
    },
    'a value written over a node default': (value, options, root) => {
      const node = createAtom(createAtom(null), options);
      root.set(node, value);
      return node;
    },
    "an effect's value": (value, options) =>
      createAtom(null, { ...options, effects: [({ setSelf }) => setSelf(value)] }),
    "the value of an effect's promise": (value, options) =>
      createAtom(null, { ...options, effects: [({ setSelf }) => setSelf(Promise.resolve(value))] }),
    "an effect's later write": (value, options) =>
      createAtom(null, {
        ...options,
        effects: [({ setSelf }) => queueMicrotask(() => setSelf(value))],
      }),
    "a selector's result": (value, options) => createSelector(() => value, options),
    "an async selector's result": (value, options) => createSelector(async () => value, options),
    "an atom family's default": (value, options) =>
      atomFamily({ key: createKey(), default: () => value, ...options })(1),
    "a selector family's result": (value, options) =>
      selectorFamily({ key: createKey(), get: () => () => value, ...options })(1),
  };

  async function storeValue(entryPoint, options) {
    const value = createNestedValue();
    const root = mount();
    const node = entryPoints[entryPoint](value, options, root);
    root.read(node);
    await settleUpdates();
    expect(root.read(node)).toBe(value);
    return value;
  }

  it.each(Object.keys(entryPoints))('%s is deeply frozen in place', async (entryPoint) => {
    expect(getFrozenLevels(await storeValue(entryPoint, {}))).toEqual([true, true, true]);
  });

  it.each(Object.keys(entryPoints))(
    '%s stays mutable if the node allows it',
    async (entryPoint) => {
      const value = await storeValue(entryPoint, { dangerouslyAllowMutability: true });
      expect(getFrozenLevels(value)).toEqual([false, false, false]);
    },
  );

  it('an async result that cannot be frozen, as a module cannot, still settles', async () => {
    const node = createSelector(async () => new Proxy({}, { preventExtensions: () => false }));
    const root = mount({ reading: [node] });
    await settleUpdates();
    expect(root.loadable(node).state).toBe(pickByLibrary({ recoil: 'hasError', ours: 'hasValue' }));
  });

  it('a value written by a transaction is not frozen', () => {
    const node = createAtom(null);
    const root = mount({ reading: [node] });
    root.transact(({ set }) => set(node, createNestedValue()));
    expect(getFrozenLevels(root.read(node))).toEqual([false, false, false]);
  });
});

describe('freezing', () => {
  function isFrozenInside(value) {
    createAtom({ value });
    return Object.isFrozen(value);
  }

  it('happens to a default at its definition', () => {
    const value = createNestedValue();
    createAtom(value);
    expect(getFrozenLevels(value)).toEqual([true, true, true]);
  });

  it('happens to a value written to a snapshot', () => {
    const value = createNestedValue();
    snapshot_UNSTABLE(({ set }) => set(createAtom(null), value));
    expect(getFrozenLevels(value)).toEqual([true, true, true]);
  });

  it('follows own enumerable properties only', () => {
    const [inherited, hidden] = [{}, {}];
    createAtom(Object.create({ inherited }, { hidden: { value: hidden } }));
    expect([inherited, hidden].map(Object.isFrozen)).toEqual([false, false]);
  });

  it('stops at a child that is already frozen', () => {
    const below = {};
    createAtom({ child: Object.freeze({ below }) });
    expect(Object.isFrozen(below)).toBe(false);
  });

  it('goes into a value that is only frozen at the top', () => {
    const below = {};
    createAtom(Object.freeze({ below }));
    expect(Object.isFrozen(below)).toBe(true);
  });

  it('survives a cycle', () => {
    const parent = { child: {} };
    parent.child.parent = parent;
    createAtom(parent);
    expect([parent, parent.child].map(Object.isFrozen)).toEqual([true, true]);
  });

  it("applies to class instances, dates and maps, but not a map's entries", () => {
    const entry = {};
    const values = [new (class Point {})(), new Date(), new Map([['key', entry]])];
    expect(values.map(isFrozenInside)).toEqual([true, true, true]);
    expect(Object.isFrozen(entry)).toBe(false);
  });

  it.each([
    ['a function', () => {}],
    ['an error', new Error('failed')],
    ['a typed array', new Uint8Array(2)],
    ['a promise', Promise.resolve()],
    ['a DOM node', document.createElement('div')],
    ['the window', window],
    ['an Immutable.js list', { '@@__IMMUTABLE_ITERABLE__@@': true, size: 0 }],
    ['an Immutable.js record', { '@@__IMMUTABLE_RECORD__@@': true }],
  ])('leaves %s alone', (_, value) => {
    expect(isFrozenInside(value)).toBe(false);
  });

  it('leaves what a React element holds alone', () => {
    const data = {};
    const element = createElement('div', { data });
    createAtom(element);
    expect([data, element._store].map(Object.isFrozen)).toEqual([false, false]);
  });

  it("happens to a mutable atom's value when an ordinary selector returns it", () => {
    const value = createNestedValue();
    const mutable = createAtom(value, { dangerouslyAllowMutability: true });
    readFresh(createSelector(({ get }) => get(mutable)));
    expect(getFrozenLevels(value)).toEqual([true, true, true]);
  });
});
