// tsconfig.recoil.json checks the state-* files against the typings of Recoil itself.
import Recoil, {
  atom,
  constSelector,
  DefaultValue,
  errorSelector,
  isRecoilValue,
  readOnlySelector,
  RecoilEnv,
  RecoilLoadable,
  selector,
  type AtomEffect,
  type AtomOptions,
  type CachePolicyWithoutEquality,
  type EvictionPolicy,
  type GetCallback,
  type GetRecoilValue,
  type Loadable,
  type ReadOnlySelectorOptions,
  type ReadWriteSelectorOptions,
  type RecoilState,
  type RecoilValue,
  type RecoilValueReadOnly,
  type ResetRecoilState,
  type SelectorCallbackInterface,
  type SetRecoilState,
  type StoreID,
  type WrappedValue,
} from 'recoil';
import { describe, expectTypeOf, it } from 'vitest';

const key = 'key';
declare const count: RecoilState<number>;
declare const label: RecoilValueReadOnly<string>;

describe('an atom', () => {
  it('takes its type from any kind of default', () => {
    expectTypeOf(atom({ key, default: 0 })).toEqualTypeOf<RecoilState<number>>();
    expectTypeOf(atom({ key, default: false })).toEqualTypeOf<RecoilState<boolean>>();
    expectTypeOf(atom({ key, default: { a: [1] } })).toEqualTypeOf<RecoilState<{ a: number[] }>>();
    expectTypeOf(atom({ key, default: Promise.resolve(0) })).toEqualTypeOf(count);
    expectTypeOf(atom({ key, default: RecoilLoadable.of(0) })).toEqualTypeOf(count);
    expectTypeOf(atom({ key, default: count })).toEqualTypeOf(count);
    expectTypeOf(atom({ key, default: label })).toEqualTypeOf<RecoilState<string>>();
    expectTypeOf(atom({ key, default: atom.value(Promise.resolve(0)) })).toEqualTypeOf<
      RecoilState<Promise<number>>
    >();
  });

  it('takes a declared type, with a narrower default or none', () => {
    expectTypeOf(atom<number>({ key })).toEqualTypeOf(count);
    atom<string | null>({ key, default: null });
    atom<string | null>({ key, default: label });
    atom<number | null>({ key, default: count });
    atom<number | undefined>({ key, default: undefined });
    atom<string[]>({ key, default: [], dangerouslyAllowMutability: true });
    const fromContext: RecoilState<'on' | 'off'> = atom({ key, default: 'on' as 'on' | 'off' });
    expectTypeOf(fromContext.key).toBeString();
    expectTypeOf(fromContext.toJSON()).toEqualTypeOf<{ key: string }>();
  });

  it('rejects a wrong default, a missing key and an unknown option', () => {
    // @ts-expect-error: not a number
    atom<number>({ key, default: 'one' });
    // @ts-expect-error: not a promise of a number
    atom<number>({ key, default: Promise.resolve('one') });
    // @ts-expect-error: not a node of a number
    atom<number>({ key, default: label });
    // @ts-expect-error: no key
    atom({ default: 0 });
    // @ts-expect-error: misspelt
    atom({ key, default: 0, efects: [] });
  });

  it('can be made by a generic wrapper', () => {
    const createPersistedAtom = <T>(options: AtomOptions<T>, effect: AtomEffect<T>) =>
      atom<T>({ ...options, effects: [...(options.effects ?? []), effect] });
    const withDefault = <T>(value: T): RecoilState<T> => atom({ key, default: value });
    expectTypeOf(createPersistedAtom({ key, default: 0 }, () => {})).toEqualTypeOf(count);
    expectTypeOf(withDefault(0)).toEqualTypeOf(count);
  });
});

describe('an effect', () => {
  it('is typed by its atom', () => {
    const effect: AtomEffect<number> = (api) => {
      expectTypeOf(api.node).toEqualTypeOf(count);
      expectTypeOf(api.trigger).toEqualTypeOf<'get' | 'set'>();
      expectTypeOf(api.storeID).toEqualTypeOf<StoreID>();
      expectTypeOf(api.parentStoreID_UNSTABLE).toEqualTypeOf<StoreID | undefined>();
      expectTypeOf(api.getLoadable(label)).toEqualTypeOf<Loadable<string>>();
      expectTypeOf(api.getPromise(label)).toEqualTypeOf<Promise<string>>();
      expectTypeOf(api.getInfo_UNSTABLE(label).isSet).toBeBoolean();
      api.onSet((next, previous, isReset) => {
        expectTypeOf(next).toBeNumber();
        expectTypeOf(previous).toEqualTypeOf<number | DefaultValue>();
        expectTypeOf(isReset).toBeBoolean();
      });
      return api.resetSelf;
    };
    const effects: readonly AtomEffect<number>[] = [effect];
    atom({ key, default: 0, effects, effects_UNSTABLE: effects });
    // @ts-expect-error: an effect for numbers
    atom<string>({ key, default: '', effects });
  });

  it('sets a value, a marker, a promise or a wrapper, or updates', () => {
    atom({
      key,
      default: 0,
      effects: [
        ({ setSelf }) => {
          setSelf(1);
          setSelf(new DefaultValue());
          setSelf(Promise.resolve(Math.random() ? 1 : new DefaultValue()));
          setSelf(atom.value(1));
          setSelf((n) => (n instanceof DefaultValue ? n : n + 1));
          setSelf(() => atom.value(1));
          // @ts-expect-error: not a number
          setSelf('one');
          // @ts-expect-error: the current value may be a DefaultValue
          setSelf((n) => n + 1);
        },
      ],
    });
  });

  it('may be generic or untyped', () => {
    const generic =
      <T>(name: string): AtomEffect<T> =>
      ({ onSet }) =>
        onSet((value) => localStorage.setItem(name, JSON.stringify(value)));
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the type that recoil-persist exports
    const untyped: AtomEffect<any> = () => {};
    expectTypeOf(atom({ key, default: 0, effects: [generic('count')] })).toEqualTypeOf(count);
    atom<number>({ key, default: 0, effects: [untyped] });
  });

  it('returns nothing but a cleanup function', () => {
    // @ts-expect-error: a promise
    atom({ key, default: 0, effects: [async () => {}] });
  });
});

describe('a selector', () => {
  type ReadOnlyNumber = RecoilValueReadOnly<number>;

  it('takes its type from any kind of result', () => {
    expectTypeOf(selector({ key, get: ({ get }) => get(count) })).toEqualTypeOf<ReadOnlyNumber>();
    expectTypeOf(selector({ key, get: async () => 1 + 1 })).toEqualTypeOf<ReadOnlyNumber>();
    expectTypeOf(selector({ key, get: () => count })).toEqualTypeOf<ReadOnlyNumber>();
    expectTypeOf(
      selector({ key, get: () => RecoilLoadable.of(1) }),
    ).toEqualTypeOf<ReadOnlyNumber>();
    expectTypeOf(selector({ key, get: () => selector.value(count) })).toEqualTypeOf<
      RecoilValueReadOnly<RecoilState<number>>
    >();
    expectTypeOf(selector.value(1)).toEqualTypeOf<WrappedValue<number>>();
    selector<number>({ key, get: ({ get }) => (get(label) ? Promise.resolve(1) : 0) });
    selector<number>({
      key,
      get: ({ get }) => (get(label) ? RecoilLoadable.error('none') : RecoilLoadable.loading()),
    });
    // @ts-expect-error: not a number
    selector<number>({ key, get: () => 'one' });
    // @ts-expect-error: no getter
    selector({ key });
  });

  it('is writable if it has a setter', () => {
    const writable = selector({
      key,
      get: ({ get }) => get(count),
      set: ({ get, set, reset }, value) => {
        expectTypeOf(value).toEqualTypeOf<number | DefaultValue>();
        expectTypeOf(get).toEqualTypeOf<GetRecoilValue>();
        expectTypeOf(set).toEqualTypeOf<SetRecoilState>();
        expectTypeOf(reset).toEqualTypeOf<ResetRecoilState>();
        set(count, value);
        set(count, (n) => n + 1);
        set(count, () => new DefaultValue());
        reset(count);
        // @ts-expect-error: not a number
        set(count, 'one');
        // @ts-expect-error: read-only
        set(label, 'one');
        // @ts-expect-error: read-only
        reset(label);
      },
    });
    expectTypeOf(writable).toEqualTypeOf(count);
  });

  it('makes callbacks', () => {
    const node = selector({
      key,
      get: ({ getCallback }) => {
        expectTypeOf(getCallback).toEqualTypeOf<GetCallback>();
        return getCallback((api) => (step: number) => {
          expectTypeOf(api).toEqualTypeOf<SelectorCallbackInterface>();
          api.refresh(api.node);
          api.set(count, step);
          return api.snapshot.getPromise(label);
        });
      },
    });
    expectTypeOf(node).toEqualTypeOf<RecoilValueReadOnly<(step: number) => Promise<string>>>();
  });

  it('can be made from options declared apart', () => {
    const read: ReadOnlySelectorOptions<number> = { key, get: () => 0 };
    const write: ReadWriteSelectorOptions<number> = { ...read, set() {} };
    expectTypeOf(selector(read)).toEqualTypeOf<ReadOnlyNumber>();
    expectTypeOf(selector(write)).toEqualTypeOf(count);
  });

  it('takes a cache policy', () => {
    const createCachedSelector = (policy: CachePolicyWithoutEquality) =>
      selector({ key, get: () => 0, cachePolicy_UNSTABLE: policy });
    createCachedSelector({ eviction: 'keep-all' });
    createCachedSelector({ eviction: 'most-recent' });
    createCachedSelector({ eviction: 'lru', maxSize: 2 });
    // @ts-expect-error: no size
    createCachedSelector({ eviction: 'lru' });
    expectTypeOf<EvictionPolicy>().toEqualTypeOf<'keep-all' | 'lru' | 'most-recent'>();
  });

  it('can be a constant, an error or a read-only view', () => {
    expectTypeOf(constSelector(1)).toEqualTypeOf<RecoilValueReadOnly<1>>();
    expectTypeOf(errorSelector('none')).toEqualTypeOf<RecoilValueReadOnly<never>>();
    expectTypeOf(readOnlySelector(count)).toEqualTypeOf<ReadOnlyNumber>();
    atom<number>({ key, default: errorSelector('none') });
  });
});

describe('the variance of nodes', () => {
  it('makes a writable node invariant', () => {
    expectTypeOf<RecoilState<1>>().not.toExtend<RecoilState<number>>();
    expectTypeOf<RecoilState<number>>().not.toExtend<RecoilState<1>>();
    expectTypeOf<RecoilState<number>>().not.toExtend<RecoilState<unknown>>();
  });

  it('makes a read-only node covariant', () => {
    expectTypeOf<RecoilValueReadOnly<1>>().toExtend<RecoilValueReadOnly<number>>();
    expectTypeOf<RecoilValueReadOnly<number>>().not.toExtend<RecoilValueReadOnly<1>>();
  });

  it('lets a writable node stand for a read-only one, and not the reverse', () => {
    expectTypeOf(count).toExtend<RecoilValueReadOnly<number | string>>();
    expectTypeOf(count).toExtend<RecoilValue<unknown>>();
    expectTypeOf(label).toExtend<RecoilValue<unknown>>();
    expectTypeOf(label).not.toExtend<RecoilState<string>>();
  });

  it('does not take a look-alike for a node or a marker', () => {
    expectTypeOf({ key }).not.toExtend<RecoilValue<unknown>>();
    expectTypeOf({}).not.toExtend<DefaultValue>();
    expectTypeOf<number>().not.toExtend<DefaultValue>();
  });
});

describe('the remaining exports', () => {
  it('narrow to a node', () => {
    const read = (get: GetRecoilValue, source: number | RecoilValue<number>): number =>
      isRecoilValue(source) ? get(source) : source;
    expectTypeOf(read).returns.toBeNumber();
  });

  it('hold the settings', () => {
    RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED = false;
    expectTypeOf<RecoilEnv['RECOIL_GKS_ENABLED']>().toEqualTypeOf<Set<string>>();
  });

  it('are on the default export', () => {
    expectTypeOf(Recoil.atom({ key, default: 0 })).toEqualTypeOf(count);
    expectTypeOf(new Recoil.DefaultValue()).toEqualTypeOf<DefaultValue>();
  });
});
