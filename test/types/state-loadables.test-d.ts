import {
  noWait,
  RecoilLoadable,
  waitForAll,
  waitForAllSettled,
  waitForAny,
  waitForNone,
  type GetRecoilValue,
  type Loadable,
  type RecoilState,
  type RecoilValue,
  type RecoilValueReadOnly,
  type UnwrapLoadable,
  type UnwrapLoadables,
  type UnwrapRecoilValue,
  type UnwrapRecoilValueLoadables,
  type UnwrapRecoilValues,
} from 'recoil';
import { describe, expectTypeOf, it } from 'vitest';

declare const get: GetRecoilValue;
declare const count: RecoilState<number>;
declare const label: RecoilValueReadOnly<string>;
declare const loadable: Loadable<number>;

describe('a loadable', () => {
  it('is narrowed by its state', () => {
    expectTypeOf(loadable.state).toEqualTypeOf<'hasValue' | 'hasError' | 'loading'>();
    if (loadable.state === 'hasValue') {
      expectTypeOf(loadable.contents).toBeNumber();
      expectTypeOf(loadable.valueMaybe()).toBeNumber();
      expectTypeOf(loadable.promiseMaybe()).toBeUndefined();
    } else if (loadable.state === 'loading') {
      expectTypeOf(loadable.contents).toEqualTypeOf<Promise<number>>();
      expectTypeOf(loadable.promiseMaybe()).toEqualTypeOf<Promise<number>>();
      expectTypeOf(loadable.valueMaybe()).toBeUndefined();
    } else {
      expectTypeOf(loadable.contents).toBeAny();
      expectTypeOf(loadable.errorMaybe()).toBeAny();
    }
  });

  it('has its accessors in any state', () => {
    expectTypeOf(loadable.contents).toBeAny();
    expectTypeOf(loadable.getValue()).toBeNumber();
    expectTypeOf(loadable.valueOrThrow()).toBeNumber();
    expectTypeOf(loadable.errorOrThrow()).toBeAny();
    expectTypeOf(loadable.valueMaybe()).toEqualTypeOf<number | undefined>();
    expectTypeOf(loadable.toPromise()).toEqualTypeOf<Promise<number>>();
    expectTypeOf(loadable.promiseOrThrow()).toEqualTypeOf<Promise<number>>();
    expectTypeOf(loadable.promiseMaybe()).toEqualTypeOf<Promise<number> | undefined>();
    expectTypeOf(loadable.is(RecoilLoadable.of('other'))).toBeBoolean();
  });

  it('is covariant', () => {
    expectTypeOf(loadable).toExtend<Loadable<number | string>>();
    expectTypeOf(loadable).toExtend<Loadable<unknown>>();
    expectTypeOf(loadable).not.toExtend<Loadable<1>>();
  });

  it('flattens what a mapper returns', () => {
    expectTypeOf(loadable.map((n) => `${n}`)).toEqualTypeOf<Loadable<string>>();
    expectTypeOf(loadable.map(async (n) => `${n}`)).toEqualTypeOf<Loadable<string>>();
    expectTypeOf(loadable.map((n) => RecoilLoadable.of(`${n}`))).toEqualTypeOf<Loadable<string>>();
    // @ts-expect-error: the value is a number
    loadable.map((text: string) => text);
  });
});

describe('RecoilLoadable', () => {
  it('makes a loadable of a value, a promise or a loadable', () => {
    expectTypeOf(RecoilLoadable.of(1)).toEqualTypeOf(loadable);
    expectTypeOf(RecoilLoadable.of(Promise.resolve(1))).toEqualTypeOf(loadable);
    expectTypeOf(RecoilLoadable.of(loadable)).toEqualTypeOf(loadable);
  });

  it('makes failed and loading ones that fit any type', () => {
    expectTypeOf(RecoilLoadable.error('failed')).toExtend<Loadable<number>>();
    expectTypeOf(RecoilLoadable.error('failed').state).toEqualTypeOf<'hasError'>();
    expectTypeOf(RecoilLoadable.loading()).toExtend<Loadable<number>>();
    expectTypeOf(RecoilLoadable.loading().state).toEqualTypeOf<'loading'>();
  });

  it('combines a tuple, an array or an object', () => {
    const promise = Promise.resolve('');
    const tuple = RecoilLoadable.all([loadable, RecoilLoadable.of('')]);
    const mixed = RecoilLoadable.all({ loadable, promise, plain: [1] });
    expectTypeOf(tuple.getValue()).toEqualTypeOf<[number, string]>();
    expectTypeOf(RecoilLoadable.all([loadable].slice()).getValue()).toEqualTypeOf<number[]>();
    expectTypeOf(mixed.getValue()).toEqualTypeOf<{
      loadable: number;
      promise: string;
      plain: number[];
    }>();
  });

  it('narrows to a loadable', () => {
    const getLoadableState = (value: unknown) => RecoilLoadable.isLoadable(value) && value.state;
    expectTypeOf(getLoadableState).returns.toEqualTypeOf<false | Loadable<unknown>['state']>();
  });
});

describe('the concurrency helpers', () => {
  it('give values in the shape of the input', () => {
    expectTypeOf(waitForAll([count, label])).toEqualTypeOf<RecoilValueReadOnly<[number, string]>>();
    expectTypeOf(get(waitForAll([1, 2].map(() => count)))).toEqualTypeOf<number[]>();
    expectTypeOf(get(waitForAll({ count, label }))).toEqualTypeOf<{
      count: number;
      label: string;
    }>();
  });

  it('give loadables in the shape of the input', () => {
    type Pair = [Loadable<number>, Loadable<string>];
    type Named = { count: Loadable<number> };
    expectTypeOf(get(waitForAny([count, label]))).toEqualTypeOf<Pair>();
    expectTypeOf(get(waitForNone([count, label]))).toEqualTypeOf<Pair>();
    expectTypeOf(get(waitForAllSettled([count, label]))).toEqualTypeOf<Pair>();
    expectTypeOf(get(waitForAny({ count }))).toEqualTypeOf<Named>();
    expectTypeOf(get(waitForNone({ count }))).toEqualTypeOf<Named>();
    expectTypeOf(get(waitForAllSettled({ count }))).toEqualTypeOf<Named>();
    expectTypeOf(noWait(count)).toEqualTypeOf<RecoilValueReadOnly<Loadable<number>>>();
  });

  it('work in generic code', () => {
    const getValues = <T>(nodes: RecoilValue<T>[]): T[] => get(waitForAll(nodes));
    const getLoadables = <T>(nodes: RecoilValue<T>[]): Loadable<T>[] => get(waitForNone(nodes));
    expectTypeOf(getValues([label])).toEqualTypeOf<string[]>();
    expectTypeOf(getLoadables([label])).toEqualTypeOf<Loadable<string>[]>();
  });

  it('take nodes only', () => {
    // @ts-expect-error: a plain value
    waitForAll([count, 1]);
    // @ts-expect-error: a promise
    waitForAny({ promise: Promise.resolve(1) });
    // @ts-expect-error: a loadable
    noWait(loadable);
  });
});

describe('the unwrapping types', () => {
  it('take values out of nodes', () => {
    expectTypeOf<UnwrapRecoilValue<typeof count>>().toBeNumber();
    expectTypeOf<UnwrapRecoilValue<typeof label>>().toBeString();
    expectTypeOf<UnwrapRecoilValue<number>>().toBeNever();
    expectTypeOf<UnwrapRecoilValues<[typeof count]>>().toEqualTypeOf<[number]>();
    expectTypeOf<UnwrapRecoilValueLoadables<{ a: typeof count }>>().toEqualTypeOf<{
      a: Loadable<number>;
    }>();
  });

  it('take values out of loadables and promises', () => {
    expectTypeOf<UnwrapLoadable<Loadable<number>>>().toBeNumber();
    expectTypeOf<UnwrapLoadable<Promise<number>>>().toBeNumber();
    expectTypeOf<UnwrapLoadable<number>>().toBeNumber();
    expectTypeOf<UnwrapLoadables<[Loadable<number>, string]>>().toEqualTypeOf<[number, string]>();
  });
});
