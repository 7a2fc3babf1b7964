// What Recoil has at runtime but leaves out of its typings.
import {
  atom,
  atomFamily,
  retentionZone,
  selector,
  selectorFamily,
  snapshot_UNSTABLE,
  useRetain,
  type RecoilState,
  type RecoilValueReadOnly,
  type StoreID,
} from 'recoil';
import { describe, expectTypeOf, it } from 'vitest';

const key = 'key';
const zone = retentionZone();

describe('retention', () => {
  it('is an option of every kind of node', () => {
    atom({ key, default: 0, retainedBy_UNSTABLE: 'components' });
    selector({ key, get: () => 0, retainedBy_UNSTABLE: 'recoilRoot' });
    selectorFamily({ key, get: (id: number) => () => id, retainedBy_UNSTABLE: [zone] });
    atomFamily<string, number>({
      key,
      retainedBy_UNSTABLE: (id) => (id > 0 ? zone : 'components'),
    });
    // @ts-expect-error: not a policy
    atom({ key, default: 0, retainedBy_UNSTABLE: 'component' });
  });

  it('holds nodes and zones', function useCase() {
    const count = atom({ key, default: 0 });
    useRetain(count);
    useRetain(zone);
    useRetain([count, zone, selector({ key, get: () => '' })]);
    // @ts-expect-error: a key is not a node
    useRetain('count');
  });
});

describe('equality', () => {
  it('is part of a cache policy', () => {
    selector({ key, get: () => 0, cachePolicy_UNSTABLE: { equality: 'value' } });
    selector({
      key,
      get: () => 0,
      cachePolicy_UNSTABLE: { equality: 'reference', eviction: 'lru', maxSize: 2 },
    });
    // @ts-expect-error: not an equality
    selector({ key, get: () => 0, cachePolicy_UNSTABLE: { equality: 'deep' } });
  });

  it("can be chosen for a family's parameters", () => {
    const cachePolicyForParams_UNSTABLE = { equality: 'reference' } as const;
    const get = (id: number) => () => id;
    expectTypeOf(selectorFamily({ key, get, cachePolicyForParams_UNSTABLE })(1)).toEqualTypeOf<
      RecoilValueReadOnly<number>
    >();
    selectorFamily({ key, get, cachePolicyForParams_UNSTABLE: { equality: 'value' } });
    atomFamily({ key, default: 0, cachePolicyForParams_UNSTABLE: { equality: 'value' } });
  });
});

it('an atom accepts the options of the old persistence API', () => {
  expectTypeOf(atom({ key, default: 0, persistence_UNSTABLE: { type: 'url' } })).toEqualTypeOf<
    RecoilState<number>
  >();
});

it('a snapshot has the id of its store', () => {
  expectTypeOf(snapshot_UNSTABLE().getStoreID()).toEqualTypeOf<StoreID>();
});
