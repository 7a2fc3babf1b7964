import { memo } from 'react';
import { atom, atomFamily } from 'recoil-stage';
import { createStage, generated, generateProps, registerTypes } from 'recoil-stage/fixtures';
import { afterEach, expect, it } from 'vitest';
import { resetTypes } from '../../src/generator/registry';
import version1 from './version-1.types.json';
import version2 from './version-2.types.json';

const invoiceState = atom({ key: 'invoice', default: null });
const partyState = atomFamily({ key: 'party' });

afterEach(resetTypes);

it.each([
  [1, version1],
  [2, version2],
])('generates values from the frozen sample of version %i', (_, file) => {
  registerTypes(file);
  using stage = createStage([
    [invoiceState, generated()],
    [partyState(1), generated()],
  ]);
  expect(stage.get(invoiceState)).toMatchObject({
    id: expect.stringMatching(/^INV-\d+$/),
    currency: 'EUR',
    status: expect.stringMatching(/^(open|paid)$/),
    tags: expect.any(Set),
  });
  expect(stage.get(partyState(1)).name).toBeTypeOf('string');
});

it('finds a component by its name where modules are not instrumented', () => {
  registerTypes(version2);
  const InvoiceRow = (_: { invoice: { currency: string } }) => null;
  expect(generateProps(memo(InvoiceRow)).invoice.currency).toBe('EUR');
});

it('rejects a component name that has two declarations', () => {
  const [row] = version2.components;
  const twin = { ...row, file: 'src/Twin.tsx', props: { kind: 'object', fields: [] } };
  registerTypes({ ...version2, components: [row, twin] });
  const InvoiceRow = () => null;
  expect(() => generateProps(InvoiceRow)).toThrow(
    'The component name "InvoiceRow" is ambiguous: it is declared with different props at src/Row.tsx:4 and src/Twin.tsx:4.',
  );
});

it.each([
  [{ kind: 'money' }, 'the type of order.total has the unknown kind "money"'],
  [{ kind: 'array' }, 'the type of order.total has no valid "item"'],
  [{ kind: 'ref', id: 'Gone' }, 'the type of order.total refers to the missing shape "Gone"'],
  [undefined, 'the type of order.total is not an object'],
])('rejects a field with the schema %j by its path', (shape, problem) => {
  const node = { key: 'order', shape: { kind: 'object', fields: [{ name: 'total', shape }] } };
  expect(() => registerTypes({ recoilStageTypes: 2, nodes: [node], shapes: {} })).toThrow(
    `The types file is damaged: ${problem}.`,
  );
});
