import { screen } from '@testing-library/react';
import { useRecoilValue } from 'recoil-stage';
import { checkStates, renderWithFixtures } from 'recoil-stage/testing';
import { expect, it, vi } from 'vitest';
import { Variants } from '../../src/state-check';
import { createQuery, createAtom } from '../stage/support';
import {
  createArraySchema,
  createObjectSchema,
  open,
  Planted,
  shopTypes,
  Sound,
  createTypesFile,
} from './shop';
import { getCrashes, findResult, getVerdicts, withTypes } from './support';

const string = { kind: 'string' };

it('finds the crash on an empty list that a boundary hides', async () => {
  withTypes(shopTypes);
  const results = await checkStates(<Planted />, open);
  expect(getCrashes(results)).toEqual(['offers empty', 'user failed']);
  expect(findResult(results, 'offers empty').component).toBe('BestOffer');
});

it('generates the members that generated ids ask of a hand-written family', async () => {
  withTypes(shopTypes);
  const results = await checkStates(<Sound />, open);
  expect([getCrashes(results), results.leftOut]).toEqual([[], []]);
  expect(Object.keys(getVerdicts(results))).toContain('product long');
  renderWithFixtures(<Sound />, findResult(results, 'productIds many').fixture);
  expect(screen.getAllByRole('listitem')).toHaveLength(200);
});

it('generates both sides where one list refers to another', async () => {
  const [orders, buyers] = [createQuery('orders'), createQuery('buyers')];
  withTypes(
    createTypesFile({
      orders: createArraySchema(createObjectSchema({ buyerId: string })),
      buyers: createArraySchema(createObjectSchema({ id: string, name: string })),
    }),
  );
  function Orders() {
    const all = useRecoilValue(buyers);
    return useRecoilValue(orders).map(({ buyerId }) => all.find(({ id }) => id === buyerId).name);
  }
  const fixtures = [
    [orders, [{ buyerId: 'ada' }]],
    [buyers, [{ id: 'ada', name: 'Ada' }]],
  ];
  const results = await checkStates(<Orders />, fixtures);
  expect(getCrashes(results)).toEqual(['buyers failed', 'orders failed']);
  expect(getVerdicts(results)['buyers many']).toBe('handled');
});

it('leaves out a size, and says why, where no generated data suits the app', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const codes = createQuery('codes');
  withTypes(createTypesFile({ codes: createArraySchema(string) }));
  const Codes = () => useRecoilValue(codes).map((code) => ({ X1: ['One'] })[code].join());
  const results = await checkStates(<Codes />, [codes, ['X1']]);
  expect(getCrashes(results)).toEqual(['codes failed']);
  expect(results.leftOut.map(({ name, cause }) => [name, cause])).toEqual([['codes many', 'data']]);
});

it.each([
  ['title', string, 'Home', ['long']],
  ['tags', createArraySchema(string), ['new'], ['empty', 'many']],
  ['count', { kind: 'number' }, 3, []],
  ['createdAt', { kind: 'date' }, new Date(0), []],
])('gives the plain atom %s only the sizes that change it', async (name, schema, value, sizes) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const node = createAtom(name, value);
  withTypes(createTypesFile({ [name]: schema }));
  const Page = () => String(useRecoilValue(node));
  const states = (await checkStates(<Page />, [node, value])).map(({ id }) => id.split('-')[1]);
  expect(states).toEqual(expect.arrayContaining(sizes));
  expect(states).not.toContain('failed');
  expect(states.includes('many')).toBe(sizes.includes('many'));
});

it('keeps the user signed in when everything is empty', () => {
  const [user, orders] = [createQuery('user'), createQuery('orders')];
  const userSchema = createObjectSchema({ name: string, roles: createArraySchema(string) });
  withTypes(
    createTypesFile({
      user: { kind: 'union', options: [userSchema, { kind: 'null' }] },
      orders: createArraySchema(string),
    }),
  );
  const Page = () => useRecoilValue(user).name + useRecoilValue(orders);
  const { stage } = renderWithFixtures(<Page />, null, { unmocked: 'generate' });
  expect(new Variants(stage).getEntriesForAll('empty').map(([name]) => name)).toEqual(['orders']);
});
