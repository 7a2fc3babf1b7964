// @vitest-environment node
import { describe, expect, it } from 'vitest';
import { createLoader } from './load';

const load = createLoader('production');

describe('a production build', () => {
  it('freezes no value', async () => {
    const { atom, selector, snapshot_UNSTABLE } = load();
    const [written, ...nodes] = [
      atom({ key: 'written', default: null }),
      atom({ key: 'default', default: {} }),
      atom({ key: 'promise', default: Promise.resolve({}) }),
      atom({ key: 'effect', effects: [({ setSelf }) => setSelf({})] }),
      selector({ key: 'sync', get: () => ({}) }),
      selector({ key: 'async', get: async () => ({}) }),
    ];
    const { getPromise } = snapshot_UNSTABLE(({ set }) => set(written, {}));
    const values = await Promise.all([written, ...nodes].map((node) => getPromise(node)));
    expect(values.map(Object.isFrozen)).toEqual(Array(6).fill(false));
  });

  it('warns of a duplicate key with a string', () => {
    const { atom, console } = load();
    for (const n of [1, 2]) atom({ key: 'twice', default: n });
    expect(console.warn.mock.calls).toEqual([
      [expect.stringContaining('Duplicate atom key "twice"')],
    ]);
    expect(console.error).not.toHaveBeenCalled();
  });

  it('does not check definitions', () => {
    const { atom, selector } = load();
    expect(atom({ key: 7, default: 0 }).key).toBe(7);
    expect(selector({ key: 'no getter' }).key).toBe('no getter');
  });

  it('throws the same errors for bad writes, and logs nothing', () => {
    const { atom, selector, snapshot_UNSTABLE, console } = load();
    const loading = atom({ key: 'loading' });
    const defineSelector = (key, set) => selector({ key, get: () => 0, set });
    for (const [node, phrase] of [
      [loading, 'while the current state is pending'],
      [defineSelector('fixed'), 'Attempt to set read-only RecoilValue: fixed'],
      [defineSelector('reads', ({ get }) => void get(loading)), 'in a pending state'],
      [defineSelector('async', async () => {}), 'Async selector sets'],
      [defineSelector('returns', () => 1), 'should be a void function'],
    ]) {
      expect(() => snapshot_UNSTABLE(({ set }) => set(node, () => 1))).toThrow(phrase);
    }
    expect([...console.error.mock.calls, ...console.warn.mock.calls]).toEqual([]);
  });

  it('reports a cycle with its keys', () => {
    const { selector, snapshot_UNSTABLE } = load();
    const a = selector({ key: 'a', get: ({ get }) => get(b) });
    const b = selector({ key: 'b', get: ({ get }) => get(a) });
    expect(snapshot_UNSTABLE().getLoadable(a).contents.message).toContain(
      'circular dependencies: a → b',
    );
  });

  it('follows an inconsistent getter without a message', () => {
    const { atom, selector, snapshot_UNSTABLE, console } = load();
    const [first, second] = ['first', 'second'].map((key) => atom({ key, default: key }));
    let source = first;
    const node = selector({ key: 'inconsistent', get: ({ get }) => get(source) });
    expect(snapshot_UNSTABLE().getLoadable(node).contents).toBe('first');
    source = second;
    const changed = snapshot_UNSTABLE(({ set }) => set(first, 'changed'));
    expect(changed.getLoadable(node).contents).toBe('second');
    expect(console.error).not.toHaveBeenCalled();
  });
});
