import type ts from 'typescript';
import type { ResolvedSchema, TypeSchema } from '../../../schema';
import type { Program } from '../compiler/compiler';
import { isNamed } from '../nodes/node-types';
import { LIMITS, createUnknownSchema, type SchemaVisitor } from './context';

/** The members of a union as it was written, so that `Status | null` keeps the name `Status`. */
export function getOptionTypes(program: Program, union: ts.Type): readonly ts.Type[] {
  const origin = program.getUnionOrigin(union);
  return program.getMemberTypes(
    origin && origin.flags & program.enums.TypeFlags.Union ? origin : union,
  );
}

/** Returns a label for `type` that is the same in every run. */
function getSortLabel(program: Program, type: ts.Type): string {
  const { TypeFlags } = program.enums;
  const { value, intrinsicName } = type as { value?: unknown; intrinsicName?: string };
  if (type.flags & TypeFlags.StringOrNumberLiteral && !(type.flags & TypeFlags.EnumLiteral)) {
    return String(value);
  }
  if (type.flags & TypeFlags.Boolean) return 'boolean';
  if (type.flags & TypeFlags.BooleanLiteral) return String(value ?? intrinsicName);
  if (intrinsicName) return intrinsicName;
  const symbol = program.getAliasSymbol(type) ?? type.getSymbol();
  const isMember = type.flags & TypeFlags.EnumLiteral && !(type.flags & TypeFlags.Union);
  if (symbol && !isMember && !/^\W|^__/.test(symbol.name)) return symbol.name;
  const [declaration] = symbol ? program.getDeclarations(symbol) : [];
  return `@${String(declaration?.pos ?? 0).padStart(9, '0')}`;
}

const OTHER_SPELLINGS = new Map([
  ['true', ['boolean']],
  ['false', ['boolean']],
  ['Array', ['[]']],
]);

/**
 * Sorts union options in source order, with `null` and `undefined` last. The compiler's order
 * depends on what it has already checked, and generated data must be deterministic.
 */
export function sortBySourceOrder(
  types: readonly ts.Type[],
  { syntax, typeNode: written }: SchemaVisitor,
): ts.Type[] {
  const { program } = syntax;
  const { TypeFlags } = program.enums;
  const text = written?.getText() ?? '';
  const ranked = types.map((type) => {
    const label = getSortLabel(program, type);
    const spellings = [`'${label}'`, `"${label}"`, label, ...(OTHER_SPELLINGS.get(label) ?? [])];
    const index = spellings.map((each) => text.indexOf(each)).find((found) => found >= 0);
    const isNullish = type.flags & (TypeFlags.Null | TypeFlags.VoidLike);
    return { type, label, rank: isNullish ? text.length + 1 : (index ?? text.length) };
  });
  ranked.sort(
    (a, b) =>
      a.rank - b.rank || Number(a.label) - Number(b.label) || compareStrings(a.label, b.label),
  );
  return ranked.map(({ type }) => type);
}

export const compareStrings = (a: string, b: string): number => Number(a > b) - Number(a < b);

const isText = (shape: TypeSchema): shape is TypeSchema & { value: string } =>
  shape.kind === 'literal' && typeof shape.value === 'string';

const isFlag = (shape: TypeSchema): boolean =>
  shape.kind === 'literal' && typeof shape.value === 'boolean';

const isEmptyList = (shape: TypeSchema): boolean =>
  shape.kind === 'array' && shape.item.kind === 'unknown' && shape.item.reason === 'never';

export function readUnionSchema(types: readonly ts.Type[], visitor: SchemaVisitor): TypeSchema {
  if (types.some((type) => isNamed(type, ['ReactPortal']))) return { kind: 'element' };
  const { program } = visitor.syntax;
  const { TypeFlags } = program.enums;
  const ordered = sortBySourceOrder(types, visitor);
  let options = ordered
    .slice(0, LIMITS.width)
    .map((type) => visitor.readSchema(type, visitor.typeNode));

  const flags = options.filter(isFlag);
  if (flags.length === 2) {
    options = options.flatMap((option): TypeSchema[] => {
      if (option === flags[1]) return [];
      return [option === flags[0] ? { kind: 'boolean' } : option];
    });
  }
  // `'a' | (string & {})` is a string with suggestions, and so is a union of too many string
  // literals.
  const rest = ordered.slice(LIMITS.width);
  const isTextType = (type: ts.Type): boolean => !!(type.flags & TypeFlags.StringLiteral);
  const open = options.find(
    (option) => option.kind === 'string' && !option.name && !option.template,
  );
  if ((open || rest.some(isTextType)) && options.some(isText)) {
    const text: ResolvedSchema = {
      kind: 'string',
      suggestions: options.filter(isText).map(({ value }) => value),
    };
    options = [text, ...options.filter((option) => option !== open && !isText(option))];
  }
  // The `never[]` of a branch that returns `[]` is a subtype of the other branch's array.
  if (options.some((option) => !isEmptyList(option) && option.kind === 'array')) {
    options = options.filter((option) => !isEmptyList(option));
  }
  if (!rest.every(isTextType)) options.push(createUnknownSchema('limit'));
  if (options.length < 2) return options[0] ?? { kind: 'undefined' };
  return { kind: 'union', options };
}
