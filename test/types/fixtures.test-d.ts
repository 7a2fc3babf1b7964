import { atom, atomFamily, RecoilLoadable, selector, selectorFamily } from 'recoil-stage';
import {
  computed,
  createStage,
  defineFixture,
  delayed,
  each,
  failed,
  loading,
  real,
  sequence,
  type Fixture,
  type Fixtures,
  type Pair,
} from 'recoil-stage/fixtures';
import { renderHookWithFixtures, renderWithFixtures } from 'recoil-stage/testing';
import { expectTypeOf } from 'vitest';

interface User {
  name: string;
  role: 'admin' | 'guest';
}

const user = atom<User | null>({ key: 'user', default: null });
const count = atom({ key: 'count', default: 0 });
const filter = atom<'all' | 'paid'>({ key: 'filter', default: 'all' });
const range = atom<[number, number]>({ key: 'range', default: [0, 1] });
const pending = atom<Promise<number>>({ key: 'pending', default: atom.value(Promise.resolve(1)) });
const names = selector({ key: 'names', get: async () => ['Ada'] });
const draft = atomFamily<string, { id: number }>({ key: 'draft', default: '' });
const member = selectorFamily({
  key: 'member',
  get: (id: number) => async (): Promise<User> => ({ name: String(id), role: 'guest' }),
});

const allMockKinds = defineFixture({
  state: [
    [user, { name: 'Ada', role: 'admin' }],
    [user, null],
    [filter, 'paid'],
    [range, [1, 2]],
    [names, []],
    [names, Promise.resolve(['Ada'])],
    [filter, Promise.resolve('paid' as const)],
    [user, Promise.resolve<User>({ name: 'Ada', role: 'admin' })],
    each(member, () => ({ name: 'Ada', role: 'guest' })),
    each(member, () => delayed(1, { name: 'Ada', role: 'guest' })),
    [range, delayed(1, [1, 2])],
    [names, RecoilLoadable.of(['Ada'])],
    [pending, atom.value(Promise.resolve(2))],
    [count, loading()],
    [count, failed('HTTP 503')],
    [count, real()],
    [filter, delayed(1, 'paid')],
    [member(1), delayed(1, { name: 'Ada', role: 'admin' })],
    [names, sequence(failed(new Error()), loading(), delayed(1, ['Ada']), [])],
    [user, sequence(null, { name: 'Ada', role: 'admin' })],
    [count, computed(({ get }) => get(names).length)],
    [count, computed(({ get }) => (get(user) ? 1 : loading()))],
    [count, computed(async ({ get }) => (get(user) ? 1 : failed('Signed out')))],
    [count, computed(() => count)],
    [filter, computed(({ get }) => (get(user) ? 'paid' : 'all'))],
    [draft, 'text'],
    each(member, (id) => (id > 1 ? loading() : { name: id.toFixed(), role: 'guest' })),
    each(draft, (param) => {
      expectTypeOf(param).toEqualTypeOf<{ id: number }>();
      return '';
    }),
    ['byName', 'anything'],
  ],
});
expectTypeOf(allMockKinds).toEqualTypeOf<Fixture>();

defineFixture({ extends: [allMockKinds, null, false, [count, 1]], state: { anyName: 1 } });

// Entries that are made elsewhere.
declare const anything: Fixtures | undefined;
declare const pairs: Pair[];
declare const unknownValue: unknown;
const drafts = [1, 2].map((id) => [draft({ id }), 'text'] as const);
defineFixture({ state: [...drafts, [count, 1]] });
defineFixture({ state: pairs });
defineFixture({ name: 'Empty' });
defineFixture({ state: { byName: delayed(1, unknownValue) } });
for (const fixtures of [anything, pairs, drafts, [allMockKinds, ...drafts]]) createStage(fixtures);
createStage([[allMockKinds, [count, 1]], { label: allMockKinds }, false]);
createStage([allMockKinds, allMockKinds]);
createStage([]);

// Each wrong entry is an error on its own line, and only there.
defineFixture({
  state: [
    [count, 1],
    // @ts-expect-error a value of another type
    [count, '1'],
    // @ts-expect-error undefined for a node that cannot hold it
    [count, undefined],
    // @ts-expect-error a value outside a union
    [filter, 'unpaid'],
    // @ts-expect-error a missing field
    [user, { name: 'Ada' }],
    // @ts-expect-error an unknown field
    [user, { name: 'Ada', role: 'admin', age: 36 }],
    // @ts-expect-error a promise of another type
    [names, Promise.resolve(1)],
    // @ts-expect-error inside delayed
    [count, delayed(1, '1')],
    // @ts-expect-error inside sequence
    [count, sequence(1, '2')],
    // @ts-expect-error from computed
    [count, computed(() => '1')],
    // @ts-expect-error for a whole family
    [draft, 1],
    // @ts-expect-error from each
    each(draft, () => 1),
    // @ts-expect-error a parameter of another type
    each(member, (id: string) => ({ name: id, role: 'guest' })),
    // @ts-expect-error the parameter of a member
    [member('1'), loading()],
    [filter, 'all'],
  ],
});

// @ts-expect-error each on a node
each(count, () => 1);
// @ts-expect-error no target
defineFixture({ state: [[undefined, 1]] });
// @ts-expect-error no given
defineFixture({ state: [[count]] });
// @ts-expect-error an empty sequence
sequence();

const stage = createStage({ base: allMockKinds, more: [[count, 1]] }, { unmocked: 'error' });
expectTypeOf(stage.get(names)).toEqualTypeOf<string[]>();
expectTypeOf(stage.getPromise(user)).toEqualTypeOf<Promise<User | null>>();
expectTypeOf(stage.unused()).toEqualTypeOf<string[]>();
expectTypeOf(stage.unused({ suggest: true })[0].nearest).toEqualTypeOf<string | undefined>();
stage.set(count, (previous) => previous + 1);
stage.mock(filter, sequence('all', 'paid'));
stage.mock(member, failed('HTTP 404'));
stage.mock(each(member, (id) => ({ name: String(id), role: 'admin' })));
stage.mock('byName', 1);
stage.restore(member);

// @ts-expect-error a live mock of another type
stage.mock(count, '1');
// @ts-expect-error a live mock of a family
stage.mock(member, 1);
// @ts-expect-error a live mock as a pair
stage.mock([filter, 'unpaid']);
// @ts-expect-error a write of another type
stage.set(filter, 'unpaid');
// @ts-expect-error a write to a read-only selector
stage.set(names, []);
// @ts-expect-error an unknown choice
createStage(null, { effects: 'some' });

// Bare pairs are checked wherever fixtures are taken.
createStage([allMockKinds, null, [count, 1], [filter, delayed(1, 'paid')], each(draft, () => '')]);
createStage([filter, 'paid']);
// @ts-expect-error a bare pair in a list
createStage([allMockKinds, [count, '1']]);
// @ts-expect-error a bare pair alone
createStage([count, '1']);
// @ts-expect-error a bare pair in a helper
renderWithFixtures(null, [[filter, 'unpaid']]);

const view = renderWithFixtures(null, allMockKinds, { fallback: 'Loading', effects: 'none' });
expectTypeOf(view.getByText('Ada')).toEqualTypeOf<HTMLElement>();
expectTypeOf(view.stage.get(count)).toEqualTypeOf<number>();

const hook = renderHookWithFixtures((id: number) => String(id), [[count, 1]], { initialProps: 1 });
expectTypeOf(hook.result.current).toEqualTypeOf<string>();
// @ts-expect-error props of another type
hook.rerender('1');
