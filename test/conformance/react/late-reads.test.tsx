import { atom } from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { State, Value } from '../components';
import { createDeferred, pickByLibrary, createKey } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot } from './mount';

describeWithRoot('an atom that a getter reads after an await', ({ mount }) => {
  function readLate(node) {
    const { promise, resolve } = createDeferred();
    const get = vi.fn(async ({ get }) => {
      await promise;
      return get(node);
    });
    return { query: createSelector(get), get, resume: () => settleUpdates(resolve) };
  }

  it.each([
    ['a loadable', State],
    ['a suspended reader', Value],
  ])('reaches %s when it was loading at the start and is written meanwhile', async (_, Reader) => {
    const user = atom({ key: createKey() });
    const { query, resume } = readLate(user);
    const root = mount(<Reader node={query} />);
    await settleUpdates(() => root.call(({ set }) => set(user, 'Ada')));
    await resume();
    expect(root.text()).toBe('Ada');
  });

  it.each([
    ['no effects', undefined],
    ['effects', [() => {}]],
  ])('is read as it was when the getter started, if it has %s', async (_, effects) => {
    const user = createAtom('Ada', { effects });
    const { query, get, resume } = readLate(user);
    const root = mount(<State node={query} />);
    root.set(user, 'Grace');
    await resume();
    expect([await get.mock.results[0].value, root.text()]).toEqual(['Ada', 'Grace']);
  });

  it('keeps the value of its effect when it was another atom that was written', async () => {
    const user = createAtom('default', { effects: [({ setSelf }) => setSelf('stored')] });
    const { query, resume } = readLate(user);
    const root = mount(<State node={query} />);
    root.set(createAtom(0), 1);
    await resume();
    expect(root.read(user)).toBe(pickByLibrary({ recoil: 'default', ours: 'stored' }));
  });
});
