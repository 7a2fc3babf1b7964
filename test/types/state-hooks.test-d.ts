import { createElement, type Dispatch, type SetStateAction } from 'react';
import {
  DefaultValue,
  RecoilRoot,
  snapshot_UNSTABLE,
  useGetRecoilValueInfo_UNSTABLE,
  useGotoRecoilSnapshot,
  useRecoilBridgeAcrossReactRoots_UNSTABLE,
  useRecoilCallback,
  useRecoilRefresher_UNSTABLE,
  useRecoilSnapshot,
  useRecoilState,
  useRecoilState_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilStateLoadable,
  useRecoilStoreID,
  useRecoilTransaction_UNSTABLE,
  useRecoilTransactionObserver_UNSTABLE,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable,
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE,
  useResetRecoilState,
  useSetRecoilState,
  type CallbackInterface,
  type Loadable,
  type MutableSnapshot,
  type RecoilBridge,
  type RecoilRootProps,
  type RecoilState,
  type RecoilValue,
  type RecoilValueReadOnly,
  type Resetter,
  type SetterOrUpdater,
  type Snapshot,
  type SnapshotID,
  type StoreID,
  type TransactionInterface_UNSTABLE,
} from 'recoil';
import { describe, expectTypeOf, it } from 'vitest';

declare const count: RecoilState<number>;
declare const label: RecoilValueReadOnly<string>;
declare const snapshot: Snapshot;
type SetCount = SetterOrUpdater<number>;

describe('the value hooks', () => {
  it('read any node', function useCase() {
    expectTypeOf(useRecoilValue(count)).toBeNumber();
    expectTypeOf(useRecoilValue(label)).toBeString();
    expectTypeOf(useRecoilValue<number | null>(count)).toEqualTypeOf<number | null>();
    expectTypeOf(useRecoilValueLoadable(label)).toEqualTypeOf<Loadable<string>>();
    expectTypeOf(useRecoilValue_TRANSITION_SUPPORT_UNSTABLE(label)).toBeString();
    expectTypeOf(useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE(label)).toEqualTypeOf<
      Loadable<string>
    >();
    expectTypeOf(useRecoilRefresher_UNSTABLE(label)).toEqualTypeOf<() => void>();
    // @ts-expect-error: a key is not a node
    useRecoilValue('count');
  });

  it('write a writable node only', function useCase() {
    expectTypeOf(useRecoilState(count)).toEqualTypeOf<[number, SetCount]>();
    expectTypeOf(useRecoilStateLoadable(count)).toEqualTypeOf<[Loadable<number>, SetCount]>();
    expectTypeOf(useRecoilState_TRANSITION_SUPPORT_UNSTABLE(count)).toEqualTypeOf<
      [number, SetCount]
    >();
    expectTypeOf(useSetRecoilState(count)).toEqualTypeOf<SetCount>();
    expectTypeOf(useResetRecoilState(count)).toEqualTypeOf<Resetter>();
    // @ts-expect-error: read-only
    useRecoilState(label);
    // @ts-expect-error: read-only
    useRecoilStateLoadable(label);
    // @ts-expect-error: read-only
    useSetRecoilState(label);
    // @ts-expect-error: read-only
    useResetRecoilState(label);
  });

  it("give a setter that can replace useState's", function useCase() {
    expectTypeOf<SetCount>().toExtend<Dispatch<SetStateAction<number>>>();
    expectTypeOf<Dispatch<SetStateAction<number>>>().toExtend<SetCount>();
    expectTypeOf<Resetter>().toEqualTypeOf<() => void>();
    const setCount = useSetRecoilState(count);
    setCount((n) => n + 1);
    // @ts-expect-error: not a number
    setCount('one');
    // @ts-expect-error: the updater must return a number
    setCount(() => {});
  });
});

describe('callbacks and transactions', () => {
  it("keep the inner function's signature", function useCase() {
    const add = useRecoilCallback(
      (api) => async (step: number, note?: string) => {
        expectTypeOf(api).toEqualTypeOf<CallbackInterface>();
        api.set(count, (n) => n + step);
        api.reset(count);
        api.refresh(label);
        api.gotoSnapshot(api.snapshot);
        api.transact_UNSTABLE(({ get, set }) => set(count, get(count) + 1));
        // @ts-expect-error: read-only
        api.set(label, '');
        // @ts-expect-error: not a number
        api.set(count, 'one');
        return note ?? (await api.snapshot.getPromise(label));
      },
      [],
    );
    expectTypeOf(add).toEqualTypeOf<(step: number, note?: string) => Promise<string>>();
    // @ts-expect-error: the factory must return a function
    useRecoilCallback(() => 1);
  });

  it('have no result if they are transactions', function useCase() {
    const add = useRecoilTransaction_UNSTABLE((api) => (step: number) => {
      expectTypeOf(api).toEqualTypeOf<TransactionInterface_UNSTABLE>();
      api.set(count, api.get(count) + step);
      api.set(count, (n) => n + step);
      api.reset(count);
      // @ts-expect-error: read-only
      api.set(label, '');
    });
    expectTypeOf(add).toEqualTypeOf<(step: number) => void>();
  });

  it('can be given a hand-made interface in a unit test', () => {
    const [set, reset] = [() => {}, () => {}];
    expectTypeOf({ get: <T>() => null as T, set, reset }).toExtend<TransactionInterface_UNSTABLE>();
    expectTypeOf({
      set,
      reset,
      snapshot,
      refresh() {},
      gotoSnapshot() {},
      transact_UNSTABLE() {},
    }).toExtend<CallbackInterface>();
  });
});

describe('a snapshot', () => {
  it('reads, and is written only while mutable', () => {
    expectTypeOf(snapshot.getLoadable(count)).toEqualTypeOf<Loadable<number>>();
    expectTypeOf(snapshot.getPromise(label)).toEqualTypeOf<Promise<string>>();
    expectTypeOf(snapshot.map(({ set }) => set(count, new DefaultValue()))).toExtend<Snapshot>();
    expectTypeOf(snapshot.asyncMap(async ({ reset }) => reset(count))).toExtend<
      Promise<Snapshot>
    >();
    expectTypeOf(snapshot.retain()).toEqualTypeOf<() => void>();
    expectTypeOf(snapshot.isRetained()).toBeBoolean();
    expectTypeOf(snapshot_UNSTABLE()).toEqualTypeOf<Snapshot>();
    expectTypeOf<MutableSnapshot>().toExtend<Snapshot>();
    expectTypeOf(snapshot).not.toHaveProperty('set');
    // @ts-expect-error: not a number
    snapshot_UNSTABLE(({ set }) => set(count, 'one'));
  });

  it('can be inspected', function useCase() {
    type Nodes = Iterable<RecoilValue<unknown>>;
    expectTypeOf(snapshot.getNodes_UNSTABLE({ isModified: true })).toExtend<Nodes>();
    expectTypeOf(snapshot.getNodes_UNSTABLE({ isInitialized: false })).toExtend<Nodes>();
    const info = snapshot.getInfo_UNSTABLE(count);
    expectTypeOf(useGetRecoilValueInfo_UNSTABLE()(count)).toExtend<
      Pick<typeof info, 'isActive' | 'isSet' | 'isModified' | 'loadable'>
    >();
    expectTypeOf(info.loadable).toEqualTypeOf<Loadable<number> | undefined>();
    expectTypeOf(info.type).toEqualTypeOf<'atom' | 'selector'>();
    expectTypeOf(info.deps).toExtend<Nodes>();
    expectTypeOf(info.subscribers.nodes).toExtend<Nodes>();
    expectTypeOf(info.subscribers.components).toExtend<Iterable<{ name: string }>>();
  });

  it('comes from hooks and goes back to one', function useCase() {
    useGotoRecoilSnapshot()(useRecoilSnapshot());
    useRecoilTransactionObserver_UNSTABLE((commit) => {
      expectTypeOf(commit.snapshot).toEqualTypeOf<Snapshot>();
      expectTypeOf(commit.previousSnapshot).toEqualTypeOf<Snapshot>();
    });
  });

  it('has an opaque id, as a store has', function useCase() {
    expectTypeOf(snapshot.getID()).toEqualTypeOf<SnapshotID>();
    expectTypeOf(useRecoilStoreID()).toEqualTypeOf<StoreID>();
    expectTypeOf<number>().not.toExtend<StoreID>();
    expectTypeOf<number>().not.toExtend<SnapshotID>();
    expectTypeOf<StoreID>().not.toExtend<SnapshotID>();
  });
});

describe('a root', () => {
  it('takes an initialiser, or defers to an outer root', () => {
    const createRootElement = (props: RecoilRootProps) => createElement(RecoilRoot, props);
    createRootElement({ children: 'app' });
    createRootElement({ children: 'app', override: false });
    createRootElement({
      children: 'app',
      override: true,
      initializeState: ({ set }) => set(count, 1),
    });
    // @ts-expect-error: not a number
    createRootElement({ children: 'app', initializeState: ({ set }) => set(count, 'one') });
  });

  it('can be bridged', function useCase() {
    const Bridge: typeof RecoilBridge = useRecoilBridgeAcrossReactRoots_UNSTABLE();
    createElement(Bridge, { children: 'app' });
  });
});
