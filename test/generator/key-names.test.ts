// @vitest-environment node
import { expect, it } from 'vitest';
import { array, generate, object, string } from './shapes';

it("keeps a person's name when a record elsewhere has the same field name", () => {
  const person = object({ firstName: string, lastName: string }, 'Person');
  const errors = { kind: 'record', key: string, value: object({ message: string }) };
  const formErrors = object({ firstName: errors, lastName: errors }, 'FormErrors');
  const generatePerson = (table) => generate('person', person, {}, table);
  expect(generatePerson({ person, formErrors })).toEqual(generatePerson({ person }));
});

it('refers by name to the objects of a type that has no id', () => {
  const table = {
    CustomField: object({ name: string }, 'CustomField'),
    Answer: object({ customFieldName: string }, 'Answer'),
  };
  const createList = (id) => array({ kind: 'ref', id });
  const names = generate('policy', createList('CustomField'), {}, table).map(({ name }) => name);
  const form = object({ answers: createList('Answer'), missingCustomFields: array(string) });
  const { answers, missingCustomFields } = generate('form', form, {}, table);
  for (const { customFieldName } of answers) expect(names).toContain(customFieldName);
  expect(missingCustomFields).toEqual(names.slice(0, 3));
});
