import { atom, DefaultValue, RecoilRoot, useResetRecoilState, useSetRecoilState } from 'recoil';
import { expect, it, vi } from 'vitest';
import { getPromiseState } from '../async';
import { Hook } from '../components';
import { watchConsole } from '../console';
import { pickByLibrary, createKey } from '../harness';
import { describeRoots, createFailure, createAtom, createSelector } from './root';

watchConsole();
const error = new Error('failed');
const withEffects = (...effects) => createAtom('default', { effects });
const throwError = () => {
  throw error;
};

describeRoots('starting effects', ({ mount, render }) => {
  it('accepts effects_UNSTABLE, unless effects is given too', () => {
    const ran = [];
    const createEffects = (name) => [() => void ran.push(name)];
    const root = mount();
    root.read(createAtom(0, { effects_UNSTABLE: createEffects('alone') }));
    root.read(
      createAtom(0, { effects_UNSTABLE: createEffects('old'), effects: createEffects('new') }),
    );
    expect(ran).toEqual(['alone', 'new']);
  });

  it('hands each the node, the store and the means to read and write', () => {
    const effect = vi.fn();
    const node = withEffects(effect);
    const root = mount();
    root.read(node);
    const fn = expect.any(Function);
    expect({ ...effect.mock.calls[0][0] }).toStrictEqual({
      node,
      storeID: root.storeID,
      parentStoreID_UNSTABLE: undefined,
      trigger: 'get',
      setSelf: fn,
      resetSelf: fn,
      onSet: fn,
      getLoadable: fn,
      getPromise: fn,
      getInfo_UNSTABLE: fn,
    });
    expect(effect.mock.calls[0][0].node).toBe(node);
  });

  it('runs them in order, inside the first read', () => {
    const order = [];
    const node = withEffects(...['first', 'second'].map((name) => () => void order.push(name)));
    mount().read(
      createSelector(({ get }) => {
        order.push('before');
        get(node);
        order.push('after');
      }),
    );
    expect(order).toEqual(['before', 'first', 'second', 'after']);
  });

  it('runs them once for each root, whatever readers come and go', () => {
    const effect = vi.fn();
    const node = withEffects(effect);
    const roots = [mount(), mount()];
    for (const root of roots) {
      root.read(node);
      root.set(node, 1);
      root.stopReading(node);
      root.read(node);
    }
    expect(effect.mock.calls.map(([{ storeID }]) => storeID)).toEqual(roots.map((r) => r.storeID));
  });

  it('does not happen for obtaining a setter or inspecting the atom', () => {
    const effect = vi.fn();
    const node = withEffects(effect);
    render(
      <RecoilRoot>
        <Hook use={() => useSetRecoilState(node)} />
        <Hook use={() => useResetRecoilState(node)} />
      </RecoilRoot>,
    );
    expect(mount().info(node).isActive).toBe(false);
    expect(effect).not.toHaveBeenCalled();
  });

  it.each([
    ['get', 'a read', (root, node) => root.read(node)],
    ['get', 'a write with an updater', (root, node) => root.set(node, () => 1)],
    ['set', 'a plain write', (root, node) => root.set(node, 1)],
    ['set', 'a reset', (root, node) => root.reset(node)],
  ])('reports the trigger %s for %s', (trigger, _, firstUse) => {
    const effect = vi.fn();
    firstUse(mount(), withEffects(effect));
    expect(effect).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ trigger }));
  });

  it("lands a first write on top of the effect's value", () => {
    const onChange = vi.fn();
    const node = withEffects(({ setSelf, onSet }) => {
      setSelf('effect');
      onSet(onChange);
    });
    const root = mount();
    root.set(node, 'written');
    expect(root.read(node)).toBe('written');
    expect(onChange.mock.calls).toEqual([['written', 'effect', false]]);
  });

  it("lands a first reset on top of the effect's value", () => {
    const node = withEffects(({ setSelf }) => setSelf('effect'));
    const root = mount();
    root.reset(node);
    expect(root.read(node)).toBe('default');
  });
});

describeRoots('while effects are starting', ({ mount }) => {
  it('the last setSelf gives the value of the first render', () => {
    const node = withEffects(
      ({ setSelf }) => setSelf('first'),
      ({ setSelf }) => setSelf('last'),
    );
    expect(new Set(mount({ reading: [node] }).renders(node))).toEqual(new Set(['last']));
  });

  it('updaters and getLoadable see the earlier calls', () => {
    const seen = [];
    const appendValue = ({ node, setSelf, getLoadable }) => {
      seen.push(getLoadable(node).contents);
      setSelf((text) => `${text}!`);
    };
    expect(mount().read(withEffects(appendValue, appendValue))).toBe('default!!');
    expect(seen).toEqual(['default', 'default!']);
  });

  it('getPromise and getInfo_UNSTABLE see the earlier calls', async () => {
    let promise, info;
    const inspectNode = ({ node, getPromise, getInfo_UNSTABLE }) => {
      promise = getPromise(node);
      info = getInfo_UNSTABLE(node);
    };
    mount().read(withEffects(({ setSelf }) => setSelf('early'), inspectNode));
    expect(await getPromiseState(promise)).toEqual({ value: 'early' });
    expect([info.isSet, info.loadable.contents]).toEqual([true, 'early']);
  });

  it('an updater gets a DefaultValue when there is no settled value', () => {
    const updater = vi.fn(() => 1);
    const applyUpdater = ({ setSelf }) => setSelf(updater);
    const root = mount();
    root.read(atom({ key: createKey(), effects: [applyUpdater] }));
    root.read(withEffects(({ setSelf }) => setSelf(new Promise(() => {})), applyUpdater));
    expect(updater.mock.calls).toEqual([[expect.any(DefaultValue)], [expect.any(DefaultValue)]]);
  });

  it('setSelf unwraps atom.value', () => {
    const fn = vi.fn();
    expect(mount().read(withEffects(({ setSelf }) => setSelf(atom.value(fn))))).toBe(fn);
    expect(fn).not.toHaveBeenCalled();
  });

  it('setSelf leaves the atom set but not modified, and calls no listener', () => {
    const onChange = vi.fn();
    const node = withEffects(
      ({ onSet }) => onSet(onChange),
      ({ setSelf }) => setSelf('effect'),
    );
    const root = mount();
    root.read(node);
    const { isSet, isModified } = root.info(node);
    expect([isSet, isModified]).toEqual([true, false]);
    expect(root.commits).toEqual([]);
    expect(onChange).not.toHaveBeenCalled();
  });

  it.each([
    ['resetSelf', ({ resetSelf }) => resetSelf()],
    ['setSelf with a DefaultValue', ({ setSelf }) => setSelf(new DefaultValue())],
  ])('%s cancels earlier calls, but not initializeState', (_, cancel) => {
    const node = withEffects(({ setSelf }) => setSelf('effect'), cancel);
    expect(mount().read(node)).toBe('default');
    expect(mount({ initializeState: ({ set }) => set(node, 'root') }).read(node)).toBe('root');
  });

  it('one that throws fails the atom until it is written, and the rest still run', () => {
    const later = vi.fn();
    const node = withEffects(({ setSelf }) => setSelf('earlier'), throwError, later);
    const root = mount();
    expect(root.read(node)).toEqual(createFailure(error));
    expect(later).toHaveBeenCalledOnce();
    root.set(node, 'written');
    expect(root.read(node)).toBe('written');
  });

  it('a setSelf after one that threw supplies a value, not an error', () => {
    const node = withEffects(throwError, ({ setSelf }) => setSelf('later'));
    expect(mount().read(node)).toEqual(
      pickByLibrary({ recoil: createFailure('later'), ours: 'later' }),
    );
  });

  it('the readers start other atoms, except getInfo_UNSTABLE', async () => {
    const triggers = [];
    const createOtherAtom = (name) =>
      withEffects(({ setSelf, trigger }) => {
        triggers.push(`${name} ${trigger}`);
        setSelf(name);
      });
    const [loaded, promised, inspected] = ['loaded', 'promised', 'inspected'].map(createOtherAtom);
    let seen;
    mount().read(
      withEffects(({ getLoadable, getPromise, getInfo_UNSTABLE }) => {
        seen = [
          getLoadable(loaded).contents,
          getPromise(promised),
          getInfo_UNSTABLE(inspected).isSet,
        ];
      }),
    );
    expect(await Promise.all(seen)).toEqual(['loaded', 'promised', false]);
    expect(triggers).toEqual(['loaded get', 'promised get']);
  });

  it('reading a node subscribes neither the atom nor the selector that started it', () => {
    const source = createAtom(1);
    const double = createSelector(({ get }) => get(source) * 2);
    const node = withEffects(({ setSelf, getLoadable }) => setSelf(getLoadable(double).contents));
    const reader = createSelector(({ get }) => get(node));
    const root = mount();
    expect(root.read(reader)).toBe(2);
    root.set(source, 5);
    expect(root.read(reader)).toBe(2);
    expect([...root.info(reader).deps]).toEqual([node]);
  });
});
