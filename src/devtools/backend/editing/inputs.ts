import { getTemporalType } from '../../../values';
import type { EditorInput } from '../../protocol';
import { CommandError } from '../command-error';
import type { ReferenceTable } from '../values/reference-table';
import { isIsoDate, parseText } from '../values/parse';
import { parseChoice } from './choices';
import { parseTemporal } from '../values/temporal';
import type { ValueCursor } from './value-cursor';

/** Converts an editor's input to a value. Throws a `CommandError` for invalid text. */
export function parseInput(
  input: EditorInput,
  cursor: ValueCursor,
  references?: ReferenceTable,
): unknown {
  switch (input.type) {
    case 'text':
      return input.text;
    case 'toggle':
      return input.on;
    case 'number':
      return input.isBigint ? parseBigInt(input.text.trim()) : parseNumber(input.text.trim());
    case 'date':
      if (isIsoDate(input.iso)) return new Date(input.iso);
      throw new CommandError('Enter a whole date and time.');
    case 'temporal':
      return parseTemporalInput(input.text, cursor.value);
    case 'choice':
      return parseChoice(input.text, cursor);
    case 'structure':
      return parseText(input.text, references);
  }
}

function parseTemporalInput(text: string, current: unknown): object {
  const type = getTemporalType(Object(current) as object);
  if (!type) throw new CommandError('The value is no longer a Temporal value.');
  const value = parseTemporal(text, type, current as object);
  if (value) return value;
  throw new CommandError(`Enter a Temporal.${type}, such as ${String(current)}.`);
}

function parseNumber(text: string): number {
  if (text === 'NaN' || (text !== '' && !Number.isNaN(Number(text)))) return Number(text);
  throw new CommandError('Enter a number, such as 12 or -0.5.');
}

function parseBigInt(text: string): bigint {
  if (/^-?\d+n?$/.test(text)) return BigInt(text.replace('n', ''));
  throw new CommandError('Enter a whole number, such as 12.');
}
