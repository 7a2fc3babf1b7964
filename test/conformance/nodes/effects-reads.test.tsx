import { atom } from 'recoil';
import { expect, it } from 'vitest';
import { getPromiseState, settleUpdates } from '../async';
import { createDeferred, pickByLibrary, createKey } from '../harness';
import { describeRoots, createAtom } from './root';

describeRoots('an effect reads the state as it was when it asked', ({ mount, strict }) => {
  const loadStoredValue = ({ setSelf }) => setSelf(Promise.resolve('stored'));
  const migrateValue = ({ node, getPromise, setSelf }) =>
    setSelf(getPromise(node).then((value) => `migrated ${value}`));

  async function getSettledValue(node) {
    const root = mount({ reading: [node] });
    await settleUpdates();
    return root.read(node);
  }

  /** The `getPromise` of an effect that has started in `root`. */
  function getPromiseIn(root) {
    let getPromise;
    root.read(createAtom(0, { effects: [(tools) => void ({ getPromise } = tools)] }));
    return getPromise;
  }

  it('so it can build on the effects before it', async () => {
    const node = createAtom(null, { effects: [loadStoredValue, migrateValue, migrateValue] });
    expect(await getSettledValue(node)).toBe('migrated migrated stored');
  });

  it('so it can build on a default that is loading', async () => {
    const node = createAtom(Promise.resolve('default'), { effects: [migrateValue] });
    // StrictMode runs the effect again, which then builds on its own result.
    expect(await getSettledValue(node)).toBe(
      strict ? 'migrated migrated default' : 'migrated default',
    );
  });

  it('so a later write does not change the answer', async () => {
    const { promise, resolve } = createDeferred();
    const other = createAtom(promise);
    const root = mount();
    const answer = getPromiseIn(root)(other);
    root.set(other, 'written');
    await settleUpdates(() => resolve('loaded'));
    expect(await getPromiseState(answer)).toEqual({ value: 'loaded' });
  });

  it('except that an atom without a default is waited for', async () => {
    const token = atom({ key: createKey() });
    const root = mount();
    const answer = getPromiseIn(root)(token);
    root.set(token, 'secret');
    expect(await getPromiseState(answer)).toEqual(
      pickByLibrary({ recoil: 'pending', ours: { value: 'secret' } }),
    );
  });
});
