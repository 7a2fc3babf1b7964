import { findField, getUnionOptions, type ResolvedSchema } from '../../../schema';
import type { ChoiceOption } from '../../protocol';
import type { ValueCursor } from './value-cursor';

const MAX_CHOICE_COUNT = 500;

interface Choice extends ChoiceOption {
  value: unknown;
}

/**
 * Returns the schemas allowed at `cursor`. A discriminant allows the values of every union case.
 */
function getAllowedSchemas(cursor: ValueCursor): ResolvedSchema[] {
  if (!cursor.isTag || !cursor.link) return cursor.options;
  const { parent, step } = cursor.link;
  return parent.options.flatMap((option) => {
    const field = findField(option, String(step));
    return field ? getUnionOptions(field.shape, cursor.table) : [];
  });
}

/**
 * Returns the literal values of the type at `cursor`. Plain booleans return none: they use a
 * toggle.
 */
export function getChoices(cursor: ValueCursor): Choice[] {
  const choices = getAllowedSchemas(cursor).flatMap((option): Omit<Choice, 'text'>[] => {
    if (option.kind === 'literal') return [{ value: option.value, note: option.label }];
    if (option.kind === 'boolean') return [{ value: true }, { value: false }];
    return option.kind === 'string' ? (option.suggestions ?? []).map((value) => ({ value })) : [];
  });
  if (choices.every(({ value }) => typeof value === 'boolean')) return [];
  const byText = new Map(choices.map((choice) => [String(choice.value), choice]));
  return Array.from(byText, ([text, { value, note }]) => {
    return { text, value, note: note?.toLowerCase() === text.toLowerCase() ? undefined : note };
  }).slice(0, MAX_CHOICE_COUNT);
}

/**
 * Returns the choice whose text is `text`. Other text is returned as is, or as a number if the type
 * allows only numbers.
 */
export function parseChoice(text: string, cursor: ValueCursor): unknown {
  const choice = getChoices(cursor).find((candidate) => candidate.text === text);
  if (choice) return choice.value;
  const kinds = getAllowedSchemas(cursor).map((option) =>
    option.kind === 'literal' ? typeof option.value : option.kind,
  );
  const isNumeric = text.trim() !== '' && !Number.isNaN(Number(text));
  return isNumeric && kinds.includes('number') && !kinds.includes('string') ? Number(text) : text;
}
