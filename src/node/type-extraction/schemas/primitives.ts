import type ts from 'typescript';
import type { ResolvedSchema, TypeSchema } from '../../../schema';
import { createUnknownSchema, type SchemaVisitor } from './context';
import { readAlias } from './type-syntax';

/** Reads a primitive type. Returns `undefined` for any other type. */
export function readPrimitiveSchema(type: ts.Type, visitor: SchemaVisitor): TypeSchema | undefined {
  const { program } = visitor.syntax;
  const { TypeFlags } = program.enums;
  const hasFlags = (flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;

  if (hasFlags(TypeFlags.Any))
    return createUnknownSchema(program.isErrorType(type) ? 'unresolved' : 'any');
  if (hasFlags(TypeFlags.Unknown | TypeFlags.NonPrimitive)) return createUnknownSchema('any');
  if (hasFlags(TypeFlags.Never)) return createUnknownSchema('never');
  if (hasFlags(TypeFlags.ESSymbolLike)) return createUnknownSchema('unsupported');
  if (hasFlags(TypeFlags.Null)) return { kind: 'null' };
  if (hasFlags(TypeFlags.VoidLike)) return { kind: 'undefined' };
  if (hasFlags(TypeFlags.Boolean)) return { kind: 'boolean' };
  if (hasFlags(TypeFlags.UnionOrIntersection)) return undefined;
  if (hasFlags(TypeFlags.BooleanLiteral)) {
    const { value, intrinsicName } = type as { value?: boolean; intrinsicName?: string };
    return { kind: 'literal', value: value ?? intrinsicName === 'true' };
  }
  if (hasFlags(TypeFlags.StringOrNumberLiteral)) {
    const { value } = type as ts.StringLiteralType | ts.NumberLiteralType;
    const label = hasFlags(TypeFlags.EnumLiteral) ? type.getSymbol()?.name : undefined;
    return { kind: 'literal', value, label };
  }
  if (hasFlags(TypeFlags.TemplateLiteral))
    return readTemplateSchema(type as ts.TemplateLiteralType, visitor);
  if (hasFlags(TypeFlags.StringLike)) return { kind: 'string', ...readAlias(visitor, type) };
  if (hasFlags(TypeFlags.NumberLike)) return { kind: 'number', ...readAlias(visitor, type) };
  if (hasFlags(TypeFlags.BigIntLike)) return { kind: 'bigint', ...readAlias(visitor, type) };
  return undefined;
}

function readTemplateSchema(type: ts.TemplateLiteralType, visitor: SchemaVisitor): ResolvedSchema {
  const holes = visitor.syntax.program.getMemberTypes(type).map((hole) => visitor.readSchema(hole));
  const parts = type.texts.flatMap((text, index) => [text, holes[index]]);
  return { kind: 'string', ...readAlias(visitor, type), template: parts.filter(Boolean) };
}

/** A primitive that is joined with a marker, as in `string & { __brand: 'UserId' }`. */
export function readBrandSchema(
  members: readonly ts.Type[],
  visitor: SchemaVisitor,
): ResolvedSchema | undefined {
  const { checker, enums } = visitor.syntax.program;
  const base = members.map((member) => readPrimitiveSchema(member, visitor)).find(Boolean);
  if (!base) return undefined;
  const brands = members
    .filter(({ flags }) => flags & enums.TypeFlags.Object)
    .flatMap((marker) => checker.getPropertiesOfType(marker))
    .map((property) => {
      const type = checker.getTypeOfSymbol(property);
      if (!(type.flags & enums.TypeFlags.Object)) return (type as Partial<ts.LiteralType>).value;
      // Schema libraries have the name as a key, so that brands combine: `{ [brand]: { UserId: true } }`.
      return checker.getPropertiesOfType(type).find(({ name }) => /^[A-Z]/.test(name))?.name;
    });
  return { ...(base as ResolvedSchema), name: brands.find((brand) => typeof brand === 'string') };
}
