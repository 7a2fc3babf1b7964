import { atom, selector, selectorFamily } from 'recoil-stage';
import {
  createStage,
  defineFixture,
  delayed,
  each,
  failed,
  fake,
  generated,
  loading,
  sequence,
} from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { expectTypeOf, vi } from 'vitest';

interface Invoice {
  id: number;
  status: 'open' | 'paid';
  customer: { name: string; since: Date };
}

declare class Api {
  private token: string;
  baseUrl: string;
  mode: 'live' | 'test';
  users: { find(id: number): Promise<string> };
  list(): Promise<Invoice[]>;
  save(invoice: Invoice): Promise<boolean>;
  search(text: string): Promise<Invoice[]>;
  status(): Promise<'up' | 'down'>;
  remove(id: number): Promise<void>;
  urlOf(id: number): string;
}

declare const invoice: Invoice;
const api = selector({ key: 'api', get: () => new Api() });
const maybeApi = atom<Api | null>({ key: 'maybeApi', default: null });
const apiFor = selectorFamily({ key: 'apiFor', get: (_region: string) => () => new Api() });
const count = atom({ key: 'count', default: 0 });
const invoices = selector({ key: 'invoices', get: async () => [invoice] });
const query = selectorFamily({
  key: 'query',
  get: (_param: { kind: 'balance' | 'limit'; of: { id: number; year: number } }) => () => 1,
});

const elsewhere = fake({
  list: [invoice],
  status: 'up',
  search: (text: string) => (text ? loading() : []),
});
const wrongElsewhere = fake({ list: 7 });

defineFixture({
  state: [
    [count, 1],
    [
      api,
      fake({
        baseUrl: fake.field('/test'),
        mode: fake.field('test'),
        urlOf: fake.field((id: number) => id.toFixed()),
        list: [invoice],
        save: sequence(failed('HTTP 503'), true),
        status: delayed(5, 'up'),
        remove: undefined,
        users: fake({ find: (id) => id.toFixed() }),
        search: (text) => (text ? loading() : []),
      }),
    ],
    [api, fake({ search: async (text) => (text.length ? [invoice] : failed()) })],
    [api, fake()],
    [api, fake({})],
    [api, elsewhere],
    [api, fake<Api>({ list: generated([{ status: 'paid' }]) })],
    [maybeApi, fake({ search: (text) => (text.length ? [] : failed()) })],
    [api, delayed(5, fake({ search: (text) => (text.length ? [] : failed()) }))],
    [api, sequence(failed(), fake({ status: 'up' }))],
    [apiFor, fake({ status: 'up' })],
    each(apiFor, (region) => fake({ baseUrl: fake.field(region), save: ({ id }) => id > 1 })),
    ['api', fake({ anything: 1, search: (text) => text })],
  ],
});

defineFixture({
  state: [
    // @ts-expect-error an answer of another type
    [api, fake({ list: 7 })],
    // @ts-expect-error the same from a function
    [api, fake({ search: () => 7 })],
    // @ts-expect-error the same inside a sequence
    [api, fake({ save: sequence(true, 'no') })],
    // @ts-expect-error a method that the client lacks
    [api, fake({ list: [], lsit: [] })],
    // @ts-expect-error a field without fake.field
    [api, fake({ baseUrl: '/test' })],
    // @ts-expect-error a synchronous method without fake.field
    [api, fake({ urlOf: () => '/test' })],
    // @ts-expect-error a field of another type
    [api, fake({ baseUrl: fake.field(1) })],
    // @ts-expect-error inside delayed
    [api, delayed(5, fake({ list: 7 }))],
    // @ts-expect-error a fake that was written elsewhere
    [api, wrongElsewhere],
    // @ts-expect-error a node that holds no client
    [count, fake({ list: [] })],
  ],
});

const stage = createStage([[api, fake({ search: (text) => (text.length ? [] : loading()) })]]);
createStage([api, fake({ search: (text) => (text.length ? [] : loading()) })]);
renderWithFixtures(null, [defineFixture({}), [api, fake({ save: ({ id }) => id > 1 })]]);
stage.mock(api, fake({ save: ({ id }) => id > 1 }));
stage.mock('api#list', failed('HTTP 500'));
expectTypeOf(stage.calls[0].name).toEqualTypeOf<string>();
// @ts-expect-error a live mock
stage.mock(api, fake({ list: 7 }));
// @ts-expect-error a bare pair
createStage([[api, fake({ list: 7 })]]);

defineFixture({
  state: [
    [invoices, generated()],
    [count, generated()],
    [api, generated()],
    [invoices, generated([{ status: 'paid', customer: { name: 'Ada' } }, {}])],
    [invoices, delayed(5, generated(undefined, { size: 'many', seed: 2 }))],
    // @ts-expect-error a part of another type
    [invoices, generated([{ status: 'lost' }])],
    // @ts-expect-error a field that the type lacks
    [invoices, generated([{ total: 1 }])],
    // @ts-expect-error an unknown size
    [invoices, generated(undefined, { size: 'huge' })],
  ],
});

defineFixture({
  state: [
    each(query, { kind: 'balance' }, 100),
    each(query, { of: { id: 1 } }, loading()),
    each(
      query,
      (param) => param.of.id > 10,
      (param) => failed(param.kind),
    ),
    each(apiFor, 'eu', fake({ status: 'up' })),
    // @ts-expect-error a pattern outside the parameter's type
    each(query, { kind: 'other' }, 100),
    // @ts-expect-error a given of another type
    each(query, { kind: 'balance' }, '100'),
  ],
});

// A choice between forms of fixtures.
declare const isOn: boolean;
const base = defineFixture({});
createStage(isOn ? { base } : [[count, 1]]);
createStage([isOn ? { base } : [count, 1], isOn ? [base] : [count, 1], isOn && [count, 1]]);

createStage([[api, fake({ list: vi.fn() })]]);
