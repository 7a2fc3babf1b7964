// What Recoil's add-ons do with the library, in miniature, private access included.
import { act } from '@testing-library/react';
import { useEffect } from 'react';
import Recoil, {
  atomFamily,
  DefaultValue,
  RecoilRoot,
  useGetRecoilValueInfo_UNSTABLE,
  useRecoilCallback,
  useRecoilSnapshot,
  useRecoilValue,
} from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { Hook, State, Value } from '../components';
import { createDeferred, pickByLibrary, createKey } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { describeWithRoot } from './mount';

const getKeys = (nodes) => [...nodes].map((node) => node.key);

describeWithRoot('what recoil-sync relies on', ({ mount }) => {
  function createSyncAddon(storage) {
    const storages = new Map();
    const incoming = {};
    const effect = ({ node, storeID, trigger, setSelf }) => {
      if (trigger !== 'get') return;
      const stored = storages.get(storeID).get(node.key);
      if (stored instanceof Error) throw stored;
      if (stored !== undefined) setSelf(stored);
    };
    function Sync({ children }) {
      storages.set(Recoil.useRecoilStoreID(), storage);
      const snapshot = Recoil.useRecoilSnapshot();
      useEffect(() => {
        const { getInfo_UNSTABLE } = snapshot;
        for (const node of snapshot.getNodes_UNSTABLE({ isModified: true })) {
          const { isSet, loadable } = getInfo_UNSTABLE(node);
          if (isSet) storage.set(node.key, loadable.contents);
          else storage.delete(node.key);
        }
      }, [snapshot]);
      incoming.update = Recoil.useRecoilTransaction_UNSTABLE(({ set }) => set, []);
      return children;
    }
    return { effect, Sync, incoming };
  }

  it('loads a value, a promise or an error from the storage registered under the store id', async () => {
    const storage = new Map();
    const { effect, Sync } = createSyncAddon(storage);
    const { promise, resolve } = createDeferred();
    const nodes = ['stored ', promise, new Error('damaged')].map((stored) => {
      const node = createAtom('default', { effects: [effect] });
      storage.set(node.key, stored);
      return node;
    });
    const root = mount(
      <Sync>
        {nodes.map((node) => (
          <State key={node.key} node={node} />
        ))}
      </Sync>,
    );
    expect(root.text()).toBe('stored loadingerror:damaged');
    await settleUpdates(() => resolve('fetched '));
    expect(root.text()).toBe('stored fetched error:damaged');
  });

  it('sees every commit as a new snapshot that lists what it modified', () => {
    const storage = new Map();
    const { effect, Sync, incoming } = createSyncAddon(storage);
    const [first, second] = [0, 1].map(() => createAtom(0, { effects: [effect] }));
    const root = mount(<Sync />);
    root.set(first, 1);
    act(() => incoming.update(second, 2));
    expect(Object.fromEntries(storage)).toEqual({ [first.key]: 1, [second.key]: 2 });
    act(() => incoming.update(first, new Recoil.DefaultValue()));
    expect(Object.fromEntries(storage)).toEqual({ [second.key]: 2 });
  });

  it('sees both commits when an onSet handler writes another atom', () => {
    const storage = new Map();
    const { Sync } = createSyncAddon(storage);
    const echo = createAtom(0);
    const source = createAtom(0, {
      effects: [({ onSet }) => onSet((value) => root.call(({ set }) => set(echo, value)))],
    });
    const root = mount(<Sync />);
    root.set(source, 1);
    expect(Object.fromEntries(storage)).toEqual(
      pickByLibrary({ recoil: { [echo.key]: 1 }, ours: { [source.key]: 1, [echo.key]: 1 } }),
    );
  });

  it('transacts on the node given to the effect of an atom whose default is a node', () => {
    const { Sync, incoming } = createSyncAddon(new Map());
    let inner;
    const outer = createAtom(createAtom('fallback'), {
      effects: [({ node }) => void (inner = node)],
    });
    const root = mount(
      <Sync>
        <Value node={outer} />
      </Sync>,
    );
    act(() => incoming.update(inner, 'incoming'));
    expect(root.text()).toBe('incoming');
  });
});

describeWithRoot('what recoil-relay relies on', ({ mount, mountHook }) => {
  it('finds the root from an effect started in a callback’s snapshot', () => {
    const effect = vi.fn();
    const root = mount();
    const snapshot = root.snapshot();
    snapshot.getLoadable(createAtom(0, { effects: [effect] }));
    expect(effect.mock.calls[0][0]).toMatchObject({
      storeID: snapshot.getStoreID(),
      parentStoreID_UNSTABLE: root.storeID,
      trigger: 'get',
    });
  });

  it('lets later setSelf calls overtake an initial promise, and roll back by updater', async () => {
    const { promise, resolve } = createDeferred();
    let push;
    const effect = ({ setSelf }) => {
      push = setSelf;
      setSelf(promise);
    };
    const family = atomFamily({ key: createKey(), default: 'default', effects: () => [effect] });
    const root = mount(<Value node={family({ id: 1, after: null })} />);
    await settleUpdates(() => push('live'));
    await settleUpdates(() => resolve('stale'));
    expect(root.text()).toBe('live');
    await settleUpdates(() => push((current) => `before ${current}`));
    expect(root.text()).toBe('before live');
  });

  it('reads a DefaultValue that is an atom’s default as its value', () => {
    const local = atomFamily({ key: createKey(), default: new DefaultValue() });
    const shown = createSelector(({ get }) => {
      const value = get(local(null));
      return value instanceof DefaultValue ? 'remote' : value;
    });
    const root = mountHook(() => useRecoilValue(shown));
    expect(root.hook.current).toBe('remote');
    root.set(local(null), 'local');
    expect(root.hook.current).toBe('local');
  });
});

describeWithRoot('what recoil-persist relies on', ({ mount }) => {
  it('loads and stores family members under their keys, and deletes on reset', () => {
    const name = createKey();
    const storage = { [`${name}__{"id":1}`]: 'stored' };
    const persistValue = ({ node, trigger, setSelf, onSet }) => {
      if (trigger === 'get' && node.key in storage) setSelf(storage[node.key]);
      onSet((value, _, isReset) => {
        if (isReset) delete storage[node.key];
        else storage[node.key] = value;
      });
    };
    const family = atomFamily({ key: name, default: 'default', effects_UNSTABLE: [persistValue] });
    const root = mount(<Value node={family({ id: 1 })} />);
    expect(root.text()).toBe('stored');
    root.set(family('b'), 'written');
    root.reset(family({ id: 1 }));
    expect(storage).toEqual({ [`${name}__"b"`]: 'written' });
  });
});

describeWithRoot('what recoil-nexus relies on', ({ mountHook }) => {
  function useWrite() {
    const getInfo = useGetRecoilValueInfo_UNSTABLE();
    return useRecoilCallback((api) => (node, value) => {
      if (getInfo(node).type === 'atom') api.transact_UNSTABLE(({ set }) => set(node, value));
      else api.set(node, value);
    });
  }

  it.each([
    ['an atom', () => createAtom(0)],
    ['an atom whose default is a node', () => createAtom(createAtom(0))],
    [
      'a writable selector',
      (base = createAtom(0)) =>
        createSelector(({ get }) => get(base), { set: ({ set }, value) => set(base, value) }),
    ],
  ])('writes %s by its reported type, and reads it back at once', (_, create) => {
    const node = create();
    const root = mountHook(useWrite);
    act(() => {
      root.hook.current(node, 1);
      expect(root.read(node)).toBe(1);
    });
  });
});

describeWithRoot('what recoilize relies on', ({ mount, logs }) => {
  it('distinguishes nodes by the name of their class', () => {
    const nodes = [createAtom(0), createSelector(() => 0)];
    expect(nodes.map((node) => node.constructor.name)).toEqual([
      'RecoilState',
      'RecoilValueReadOnly',
    ]);
  });

  it('reads the keys of known atoms and selectors from a snapshot’s store', () => {
    const [count, unread] = [createAtom(1), createAtom(1)];
    const double = createSelector(({ get }) => get(count) * 2);
    const snapshot = mount(<Value node={double} />).snapshot();
    const getKnownKeys = () => {
      const { knownAtoms, knownSelectors } = snapshot._store.getState();
      return [[...knownAtoms], [...knownSelectors]];
    };
    expect(getKnownKeys()).toEqual([[count.key], [double.key]]);
    snapshot.getLoadable(unread);
    expect(getKnownKeys()).toEqual([[count.key, unread.key], [double.key]]);
  });

  it('goes to a snapshot that it never retained', async () => {
    const wait = installFakeTimers();
    const count = createAtom(0);
    const root = mount(<Value node={count} />);
    root.set(count, 1);
    const saved = root.snapshot();
    root.set(count, 2);
    await wait(1000);
    root.run(({ gotoSnapshot }) => gotoSnapshot(saved));
    expect([saved.isRetained(), root.text()]).toEqual([false, '1']);
    logs.take();
  });
});

describeWithRoot('what storybook-addon-recoil-flow relies on', ({ mount }) => {
  it('sees the dependencies of an evaluation just made in a snapshot', () => {
    const count = createAtom(1);
    createSelector(({ get }) => get(count) * 2);
    let drawn;
    function useGraph() {
      const snapshot = useRecoilSnapshot();
      useEffect(() => {
        drawn = [...snapshot.getNodes_UNSTABLE()].slice(-2).map((node) => {
          const { contents } = snapshot.getLoadable(node);
          const { type, deps, subscribers } = snapshot.getInfo_UNSTABLE(node);
          return [type, contents, getKeys(deps), [...subscribers.components]];
        });
      }, [snapshot]);
    }
    const root = mount(
      <RecoilRoot override={false}>
        <Hook use={useGraph} />
      </RecoilRoot>,
    );
    root.set(count, 2);
    expect(drawn).toEqual([
      ['atom', 2, [], []],
      ['selector', 4, [count.key], []],
    ]);
  });
});
