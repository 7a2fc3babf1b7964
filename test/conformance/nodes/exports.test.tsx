import * as library from 'recoil';
import {
  atom,
  DefaultValue,
  isRecoilValue,
  readOnlySelector,
  selector,
  snapshot_UNSTABLE,
} from 'recoil';
import { describe, expect, it } from 'vitest';
import { watchConsole } from '../console';
import { createKey } from '../harness';
import { describeRoots, createAtom, createSelector } from './root';

watchConsole();

const objects = ['RecoilEnv', 'RecoilLoadable'];
const functions = `
  atom selector atomFamily selectorFamily constSelector errorSelector readOnlySelector
  DefaultValue isRecoilValue RecoilRoot snapshot_UNSTABLE retentionZone
  noWait waitForAll waitForAllSettled waitForAny waitForNone
  useRecoilValue useRecoilValueLoadable useRecoilState useRecoilStateLoadable
  useSetRecoilState useResetRecoilState useRecoilValue_TRANSITION_SUPPORT_UNSTABLE
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE useRecoilState_TRANSITION_SUPPORT_UNSTABLE
  useRecoilCallback useRecoilTransaction_UNSTABLE useRecoilRefresher_UNSTABLE
  useGetRecoilValueInfo_UNSTABLE useRecoilSnapshot useGotoRecoilSnapshot
  useRecoilTransactionObserver_UNSTABLE useRecoilBridgeAcrossReactRoots_UNSTABLE
  useRecoilStoreID useRetain`
  .trim()
  .split(/\s+/);
const names = [...objects, ...functions].sort();
const getExportNames = (module) =>
  Object.keys(module)
    .filter((name) => name !== 'default')
    .sort();

describe('the exports', () => {
  it('are these 38 names and no others', () => {
    expect(names).toHaveLength(38);
    expect(getExportNames(library)).toEqual(names);
    for (const name of functions) expect(library[name], name).toBeTypeOf('function');
    for (const name of objects) expect(library[name], name).toBeTypeOf('object');
  });

  it('are all on the default export too', () => {
    expect(getExportNames(library.default)).toEqual(names);
    for (const name of names) expect(library.default[name], name).toBe(library[name]);
  });

  it('include a value wrapper on atom and on selector', () => {
    expect(atom.value).toBeTypeOf('function');
    expect(selector.value).toBeTypeOf('function');
  });
});

describe('a node', () => {
  const kinds = [
    ['an atom', 'RecoilState', (key) => atom({ key, default: 0 })],
    ['a writable selector', 'RecoilState', (key) => selector({ key, get: () => 0, set() {} })],
    ['a read-only selector', 'RecoilValueReadOnly', (key) => selector({ key, get: () => 0 })],
  ];

  it.each(kinds)('that is %s is an unfrozen %s holding only its key', (_, className, define) => {
    const name = createKey();
    const node = define(name);
    expect(Object.getOwnPropertyNames(node)).toEqual(['key']);
    expect({ ...node }).toEqual({ key: name });
    expect(JSON.stringify(node)).toBe(`{"key":"${name}"}`);
    expect(Object.isFrozen(node)).toBe(false);
    expect(node.constructor.name).toBe(className);
    expect(isRecoilValue(node)).toBe(true);
  });

  it('is distinguished from look-alikes by its class', () => {
    for (const other of [{ key: createAtom(0).key }, null, undefined, 'key', 1, () => {}]) {
      expect(isRecoilValue(other)).toBe(false);
    }
  });

  it('comes back from readOnlySelector as it is', () => {
    const node = createAtom(0);
    expect(readOnlySelector(node)).toBe(node);
  });

  it.each([undefined, null, 7, {}])('cannot have %s as its key', (key) => {
    expect(() => atom({ key, default: 0 })).toThrow('unique string value');
    expect(() => selector({ key, get: () => 0 })).toThrow('unique string value');
  });

  it('cannot be a selector without a getter', () => {
    expect(() => selector({ key: createKey() })).toThrow('must specify a get callback');
    expect(() => selector({ key: createKey(), get: 1 })).toThrow('must specify a get callback');
  });

  it('must have been defined to be read', () => {
    const readUndefinedNode = () =>
      snapshot_UNSTABLE().getLoadable({ key: createKey('undefined') });
    expect(readUndefinedNode).toThrow('Missing definition for RecoilValue');
  });
});

describe('DefaultValue', () => {
  it('is a class without fields', () => {
    expect(Reflect.ownKeys(new DefaultValue())).toEqual([]);
  });
});

describeRoots('a root', ({ mount }) => {
  it('has a number as its id, as its snapshots do', () => {
    const root = mount();
    expect(root.storeID).toBeTypeOf('number');
    expect(root.snapshot().getID()).toBeTypeOf('number');
  });

  it('throws on an attempt to set or reset a read-only selector, with a plain Error', () => {
    const node = createSelector(() => 0);
    const root = mount();
    const expectedError = expect.objectContaining({
      name: 'Error',
      message: expect.stringContaining(`Attempt to set read-only RecoilValue: ${node.key}`),
    });
    expect(() => root.set(node, 1)).toThrow(expectedError);
    expect(() => root.reset(node)).toThrow(expectedError);
    expect(root.read(node)).toBe(0);
  });
});
