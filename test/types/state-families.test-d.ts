import {
  atom,
  atomFamily,
  RecoilLoadable,
  selectorFamily,
  type AtomEffect,
  type AtomFamilyOptions,
  type DefaultValue,
  type ReadOnlySelectorFamilyOptions,
  type ReadWriteSelectorFamilyOptions,
  type RecoilState,
  type RecoilValueReadOnly,
  type SerializableParam,
} from 'recoil';
import { describe, expectTypeOf, it } from 'vitest';

const key = 'key';
type Names = (id: number) => RecoilState<string>;
type ReadOnlyNames = (id: number) => RecoilValueReadOnly<string>;
declare const nameQuery: ReadOnlyNames;

describe('an atom family', () => {
  it('takes its types from a default function', () => {
    expectTypeOf(atomFamily({ key, default: (id: number) => `${id}` })).toEqualTypeOf<Names>();
    expectTypeOf(
      atomFamily({ key, default: async (id: number) => `${id}` }),
    ).toEqualTypeOf<Names>();
    expectTypeOf(atomFamily({ key, default: nameQuery })).toEqualTypeOf<Names>();
  });

  it('takes any parameter if nothing says which', () => {
    expectTypeOf(atomFamily({ key, default: '' })).toEqualTypeOf<
      (parameter: SerializableParam) => RecoilState<string>
    >();
  });

  it('takes the value type first, then the parameter type', () => {
    const names = atomFamily<string, number>({ key });
    expectTypeOf(names).toEqualTypeOf<Names>();
    // @ts-expect-error: not a number
    names('one');
    // @ts-expect-error: no parameter
    names();
  });

  it('takes any kind of default, directly or from a function', () => {
    const define = (options: AtomFamilyOptions<string, number>) => atomFamily(options);
    expectTypeOf(define).returns.toEqualTypeOf<Names>();
    define({ key, default: Promise.resolve('') });
    define({ key, default: RecoilLoadable.of('') });
    define({ key, default: atom.value('') });
    define({ key, default: nameQuery(1) });
    define({ key, default: (id) => RecoilLoadable.of(id.toFixed()) });
    define({ key, default: (id) => atom.value(id.toFixed()) });
    // @ts-expect-error: not a string
    define({ key, default: (id) => id });
  });

  it('takes effects as a list or from a function', () => {
    const effects: AtomEffect<string>[] = [];
    atomFamily<string, number>({ key, effects, effects_UNSTABLE: () => effects });
    atomFamily<string, number>({
      key,
      effects: (id) => [({ setSelf }) => setSelf(id.toFixed())],
      dangerouslyAllowMutability: true,
    });
    // @ts-expect-error: effects for strings
    atomFamily<number, number>({ key, effects });
  });
});

describe('a selector family', () => {
  it('takes its types from the getter', () => {
    const sync = selectorFamily({
      key,
      get:
        (id: number) =>
        ({ get }) =>
          get(nameQuery(id)),
    });
    const async = selectorFamily({ key, get: (id: number) => async () => `${id}` });
    const forwarding = selectorFamily({ key, get: (id: number) => () => nameQuery(id) });
    expectTypeOf(sync).toEqualTypeOf<ReadOnlyNames>();
    expectTypeOf(async).toEqualTypeOf<ReadOnlyNames>();
    expectTypeOf(forwarding).toEqualTypeOf<ReadOnlyNames>();
  });

  it('is writable if it has a setter', () => {
    const names = selectorFamily({
      key,
      get: (id: number) => () => `${id}`,
      set: (id) => (_, value) => {
        expectTypeOf(id).toBeNumber();
        expectTypeOf(value).toEqualTypeOf<string | DefaultValue>();
      },
      cachePolicy_UNSTABLE: { eviction: 'lru', maxSize: 2 },
      dangerouslyAllowMutability: true,
    });
    expectTypeOf(names).toEqualTypeOf<Names>();
  });

  it('can be made from options declared apart', () => {
    const read: ReadOnlySelectorFamilyOptions<string, number> = {
      key,
      get:
        (id) =>
        ({ getCallback }) =>
          getCallback(() => () => id).name,
    };
    const write: ReadWriteSelectorFamilyOptions<string, number> = { ...read, set: () => () => {} };
    expectTypeOf(selectorFamily(read)).toEqualTypeOf<ReadOnlyNames>();
    expectTypeOf(selectorFamily(write)).toEqualTypeOf<Names>();
  });

  it('can be made by a generic wrapper', () => {
    const query = <T, P extends SerializableParam>(load: (parameter: P) => Promise<T>) =>
      selectorFamily({ key, get: (parameter: P) => () => load(parameter) });
    expectTypeOf(query(async (id: number) => `${id}`)).toEqualTypeOf<ReadOnlyNames>();
  });

  it('rejects a wrong result, and a getter that is not curried', () => {
    // @ts-expect-error: not a string
    selectorFamily<string, number>({ key, get: (id) => () => id });
    // @ts-expect-error: the outer function must return the getter
    selectorFamily<string, number>({ key, get: (id) => `${id}` });
  });
});

describe('a parameter', () => {
  it('is anything that can be serialised', () => {
    expectTypeOf<undefined | null | boolean | number | string>().toExtend<SerializableParam>();
    expectTypeOf<symbol>().toExtend<SerializableParam>();
    expectTypeOf<Date>().toExtend<SerializableParam>();
    expectTypeOf<readonly [number, string?]>().toExtend<SerializableParam>();
    expectTypeOf<ReadonlySet<number>>().toExtend<SerializableParam>();
    expectTypeOf<Map<string, number[]>>().toExtend<SerializableParam>();
    expectTypeOf<{ page: number; sort?: { by: string } }>().toExtend<SerializableParam>();
  });

  it('is not a function or a BigInt', () => {
    expectTypeOf<() => void>().not.toExtend<SerializableParam>();
    expectTypeOf<{ onDone: () => void }>().not.toExtend<SerializableParam>();
    // @ts-expect-error: cannot be serialised
    atomFamily<string, bigint>({ key });
  });
});
