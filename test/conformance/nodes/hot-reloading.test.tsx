import { act } from '@testing-library/react';
import {
  atom,
  atomFamily,
  constSelector,
  RecoilEnv,
  RecoilRoot,
  selector,
  selectorFamily,
  useRecoilValueLoadable,
  useSetRecoilState,
} from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { describeLoadable, ErrorBoundary, Hook, Value } from '../components';
import { watchConsole } from '../console';
import { pickByLibrary, createKey } from '../harness';
import { describeRoots, createAtom, createSelector, createQuery, readFresh } from './root';

watchConsole();
RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED = false;

describeRoots('hot reloading', ({ mount, render }) => {
  it('hands the old node over to the new definition', () => {
    const old = createAtom('old');
    atom({ key: old.key, default: 'new' });
    expect(mount().read(old)).toBe('new');
    selector({ key: old.key, get: () => 'selector' });
    expect(readFresh(old)).toBe('selector');
  });

  it('keeps the stored value, and resets to the new default', () => {
    const old = createAtom('old');
    const root = mount({ reading: [old] });
    root.set(old, 'typed');
    const reloaded = atom({ key: old.key, default: 'new' });
    root.stopReading(old);
    expect(root.read(reloaded)).toBe('typed');
    root.reset(reloaded);
    expect(root.read(reloaded)).toBe('new');
  });

  it('shows the new default of an atom that was never written', () => {
    const old = createAtom('old');
    const root = mount({ reading: [old] });
    const reloaded = atom({ key: old.key, default: 'new' });
    root.stopReading(old);
    expect(root.read(reloaded)).toBe('new');
  });

  it('lets a write through the new node reach readers of the old one', () => {
    const old = createAtom(1);
    const double = createSelector(({ get }) => get(old) * 2);
    const root = mount({ reading: [old, double] });
    root.set(atom({ key: old.key, default: 1 }), 4);
    expect([root.read(old), root.read(double)]).toEqual([4, 8]);
  });

  it('runs the new getter, also for inputs that the old one had cached', () => {
    const input = createAtom(1);
    const old = createSelector(({ get }) => `old ${get(input)}`);
    const root = mount({ reading: [old] });
    root.set(input, 2);
    selector({ key: old.key, get: ({ get }) => `new ${get(input)}` });
    root.set(input, 1);
    expect(root.read(old)).toBe('new 1');
  });

  it('shows the result of a new getter before any input changes', () => {
    const input = createAtom(1);
    const old = createSelector(({ get }) => `old ${get(input)}`);
    const root = mount({ reading: [old] });
    const reloaded = selector({ key: old.key, get: ({ get }) => `new ${get(input)}` });
    root.stopReading(old);
    expect(root.read(reloaded)).toBe(pickByLibrary({ recoil: 'old 1', ours: 'new 1' }));
  });

  it('keeps an object result until an input changes, if the text of the getter is the same', () => {
    const [name, input] = [createKey(), createAtom(1)];
    const defineNode = (prefix) => selector({ key: name, get: ({ get }) => [prefix, get(input)] });
    const old = defineNode('old');
    const root = mount({ reading: [old] });
    const reloaded = defineNode('new');
    root.stopReading(old);
    expect(root.read(reloaded)).toEqual(['old', 1]);
    root.set(input, 2);
    expect(root.read(reloaded)).toEqual(['new', 2]);
  });

  it('runs the new setter', () => {
    const target = createAtom('');
    const defineNode = (name, prefix) =>
      selector({ key: name, get: () => 0, set: ({ set }, value) => set(target, prefix + value) });
    const old = defineNode(createKey(), 'old ');
    const root = mount({ reading: [old, target] });
    defineNode(old.key, 'new ');
    root.set(old, 'text');
    expect(root.read(target)).toBe('new text');
  });

  it('keeps the values of the members of a family', () => {
    const name = createKey();
    const root = mount();
    root.set(atomFamily({ key: name, default: 'old' })(1), 'typed');
    const reloaded = atomFamily({ key: name, default: 'new' });
    expect([root.read(reloaded(1)), root.read(reloaded(2))]).toEqual(['typed', 'new']);
  });

  it('keeps the value of an atom whose default is a node', () => {
    const name = createKey();
    const root = mount();
    root.set(atom({ key: name, default: createAtom('old') }), 'typed');
    const reloaded = atom({ key: name, default: createAtom('new') });
    expect(root.read(reloaded)).toBe('typed');
    root.reset(reloaded);
    expect(root.read(reloaded)).toBe('new');
  });

  it('runs the new getter of a selector family', () => {
    const name = createKey();
    const defineNode = (prefix) => selectorFamily({ key: name, get: (id) => () => prefix + id });
    const root = mount({ reading: [defineNode('old ')(1)] });
    expect(root.read(defineNode('new ')(1))).toBe('new 1');
  });

  it('leaves running effects alone, and gives the new ones to later roots', () => {
    const [onChange, newEffect] = [vi.fn(), vi.fn()];
    const old = createAtom(0, { effects: [({ onSet }) => onSet(onChange)] });
    const root = mount();
    root.read(old);
    const reloaded = atom({ key: old.key, default: 0, effects: [newEffect] });
    root.set(reloaded, 1);
    expect(onChange.mock.calls).toEqual([[1, 0, false]]);
    expect(newEffect).not.toHaveBeenCalled();
    mount().read(reloaded);
    expect(newEffect).toHaveBeenCalledOnce();
  });

  it("keeps a late answer of the old getter out of the new one's cache", async () => {
    const input = createAtom(1);
    const [old, requests] = createQuery(input);
    mount({ reading: [old] });
    const reloaded = selector({ key: old.key, get: ({ get }) => `new ${get(input)}` });
    await settleUpdates(() => requests[0].resolve('old'));
    expect(mount().read(reloaded)).toBe('new 1');
  });

  it('carries a mounted app over to a module that was evaluated again', () => {
    const [countKey, labelKey] = [createKey(), createKey()];
    const setCount = {};
    function evaluateModule(unit) {
      const count = atom({ key: countKey, default: 0 });
      const label = selector({ key: labelKey, get: ({ get }) => `${get(count)} ${unit}` });
      return (
        <RecoilRoot>
          <Hook use={() => useSetRecoilState(count)} into={setCount} />
          <Value node={label} />
        </RecoilRoot>
      );
    }
    const { container, rerender } = render(evaluateModule('apples'));
    act(() => setCount.current(2));
    rerender(evaluateModule('pears'));
    expect(container.textContent).toBe(pickByLibrary({ recoil: '2 apples', ours: '2 pears' }));
    act(() => setCount.current((n) => n + 1));
    expect(container.textContent).toBe('3 pears');
  });
});

describeRoots('a node that a component defines in every render', ({ render, strict }) => {
  it.each([
    ['an atom of a number', (key) => atom({ key, default: 1 })],
    ['an atom of an object', (key) => atom({ key, default: [1] })],
    ['an atom with a fallback', (key) => atom({ key, default: constSelector(1) })],
    ['a selector of an object', (key) => selector({ key, get: () => [1] })],
    ['an async selector', (key) => selector({ key, get: async () => [1] })],
    ['a member of an atom family', (key) => atomFamily({ key, default: [1] })(0)],
  ])('comes to rest if it is %s', async (kind, defineNode) => {
    const name = createKey();
    let renders = 0;
    function Careless() {
      if (++renders > 40) throw new Error('endless renders');
      return describeLoadable(useRecoilValueLoadable(defineNode(name)));
    }
    const { container } = render(
      <RecoilRoot>
        <ErrorBoundary>
          <Careless />
        </ErrorBoundary>
      </RecoilRoot>,
    );
    await settleUpdates();
    const isStuckInRecoil = strict && kind === 'an async selector';
    expect(container.textContent).toBe(
      pickByLibrary({ recoil: isStuckInRecoil ? 'loading' : '1', ours: '1' }),
    );
  });
});
