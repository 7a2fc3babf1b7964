import { createElement } from 'react';
import { RecoilRoot, selector, selectorFamily, type RecoilValueReadOnly } from 'recoil-stage';
import { expectTypeOf, it } from 'vitest';

const key = 'key';

it('gives a getter a signal that fetch takes', () => {
  selector({ key, get: ({ signal }) => fetch('/user', { signal }) });
  selectorFamily({
    key,
    get:
      (id: number) =>
      ({ signal }) => {
        expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
        return id;
      },
  });
});

it('gives equals the settled type of the result', () => {
  const ids = selector({
    key,
    get: async () => [1],
    equals(a, b) {
      expectTypeOf([a, b]).toEqualTypeOf<number[][]>();
      return a.length === b.length;
    },
  });
  expectTypeOf(ids).toEqualTypeOf<RecoilValueReadOnly<number[]>>();
  selectorFamily({ key, get: (id: number) => () => ({ id }), equals: (a, b) => a.id === b.id });
  // @ts-expect-error: it compares another type
  selector<number>({ key, get: () => 1, equals: (a: string, b: string) => a === b });
  // @ts-expect-error: it must answer with a boolean
  selector({ key, get: () => 1, equals: (a, b) => a - b });
});

it('keeps the type of the result when equals takes anything', () => {
  const isEqual = (a: unknown, b: unknown): boolean => a === b;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as Lodash declares it
  const isEqualToAny = isEqual as (a: any, b: any) => boolean;
  type Numbers = RecoilValueReadOnly<number[]>;
  expectTypeOf(selector({ key, get: () => [1], equals: isEqual })).toEqualTypeOf<Numbers>();
  expectTypeOf(selector({ key, get: () => [1], equals: isEqualToAny })).toEqualTypeOf<Numbers>();
});

it('takes ownCache on a root that has a store of its own', () => {
  createElement(RecoilRoot, { ownCache: true, children: null });
  // @ts-expect-error: not a boolean
  createElement(RecoilRoot, { ownCache: 'yes', children: null });
});
