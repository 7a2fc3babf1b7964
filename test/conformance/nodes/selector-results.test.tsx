import { atom, RecoilLoadable, selector } from 'recoil';
import { expect, it } from 'vitest';
import { settleUpdates } from '../async';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import {
  createCountedSelector,
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createSelector,
} from './root';

watchConsole();
const error = new Error('failed');

describeRoots('what a getter returns or throws', ({ mount }) => {
  it('may be a node, which becomes a dependency', () => {
    const source = createAtom(1);
    const node = createSelector(() => source);
    const root = mount();
    expect(root.read(node)).toBe(1);
    root.set(source, 2);
    expect(root.read(node)).toBe(2);
  });

  it('may be a loadable, which becomes its state', async () => {
    const root = mount();
    expect(root.read(createSelector(() => RecoilLoadable.of(1)))).toBe(1);
    expect(root.read(createSelector(() => RecoilLoadable.error(error)))).toEqual(
      createFailure(error),
    );
    const pending = createSelector(() => RecoilLoadable.of(Promise.resolve(2)));
    expect(root.read(pending)).toBe(LOADING);
    await settleUpdates();
    expect(root.read(pending)).toBe(2);
  });

  it.each([
    ['node', createAtom(1)],
    ['loadable', RecoilLoadable.error(error)],
  ])('may be a %s as a value, through selector.value', (_, value) => {
    expect(mount().read(createSelector(() => selector.value(value)))).toBe(value);
  });

  it('may be a promise as a value, through selector.value', async () => {
    const promise = Promise.resolve(1);
    const node = createSelector(() => selector.value(promise));
    const root = mount({ reading: [node] });
    await settleUpdates();
    expect(root.read(node)).toBe(pickByLibrary({ recoil: LOADING, ours: promise }));
  });

  it("may be an atom's promise value, which stays a value", async () => {
    const promise = new Promise(() => {});
    const source = createAtom(atom.value(promise));
    const node = createSelector(({ get }) => get(source));
    expect(mount().read(node)).toBe(pickByLibrary({ recoil: LOADING, ours: promise }));
  });

  it('may be any object with a then method', async () => {
    const node = createSelector(() => ({ then: (...then) => Promise.resolve(1).then(...then) }));
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates();
    expect(root.read(node)).toBe(1);
  });

  it.each([
    ['node', createAtom(1)],
    ['loadable', RecoilLoadable.of(1)],
    ['wrapper', selector.value(1)],
  ])('is not unwrapped if it is a %s that a promise resolves to', async (_, value) => {
    const node = createSelector(async () => value, { dangerouslyAllowMutability: true });
    const root = mount({ reading: [node] });
    await settleUpdates();
    expect(root.read(node)).toBe(value);
  });

  it('restarts it if it is a thrown promise, whose value is ignored', async () => {
    const { promise, resolve } = createDeferred();
    const [node, getter] = createCountedSelector(() => 'second run');
    getter.mockImplementationOnce(() => {
      throw promise;
    });
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates(() => resolve('ignored'));
    expect(root.read(node)).toBe('second run');
  });

  it('fails it if it is a thrown promise that rejects', async () => {
    const { promise, reject } = createDeferred();
    const node = createSelector(() => {
      throw promise;
    });
    const root = mount({ reading: [node] });
    await settleUpdates(() => reject(error));
    expect(root.read(node)).toEqual(createFailure(error));
  });

  it.each([error, 'text', 0, null, undefined])(
    'fails dependants with the same %s',
    async (reason) => {
      const throwing = createSelector(() => {
        throw reason;
      });
      const rejecting = createSelector(() => Promise.reject(reason));
      const dependants = [throwing, rejecting].map((node) =>
        createSelector(({ get }) => get(node)),
      );
      const root = mount({ reading: dependants });
      await settleUpdates();
      for (const node of dependants) {
        expect(root.loadable(node).state).toBe('hasError');
        expect(root.loadable(node).contents).toBe(reason);
      }
    },
  );
});
