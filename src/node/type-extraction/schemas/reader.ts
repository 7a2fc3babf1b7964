import type ts from 'typescript';
import type { ResolvedSchema, TypeSchema, SchemaTable } from '../../../schema';
import type { Program } from '../compiler/compiler';
import { getNodeName } from '../compiler/syntax';
import { isInstalled } from '../../files';
import { isStandard, readReactSchema } from './built-ins';
import { LIMITS, createUnknownSchema, type Context, type SchemaVisitor } from './context';
import { getDerivedName } from './derived-names';
import { readObjectSchema } from './objects';
import { readBrandSchema, readPrimitiveSchema } from './primitives';
import { getOptionTypes, readUnionSchema } from './unions';
import { getAnnotation } from './type-syntax';

/** A type that is expanded once, however often it is used. */
interface SharedType {
  type: ts.Type;
  context: Context;
  /** Its alias, interface, class or enum. */
  symbol?: ts.Symbol;
  /** The one object that every use shares. `finish` fills it in. */
  reference: { kind: 'ref'; id: string };
  uses: number;
  /** Absent until the type is expanded, and permanently if it exceeds `LIMITS`. */
  shape?: TypeSchema;
  inner: SharedType[];
  /** The smallest depth at which the type occurs. */
  depth: number;
  /** The parent type at that depth. */
  outer?: SharedType;
}

const countAncestors = (
  part: SharedType | undefined,
  test: (part: SharedType) => boolean,
): number => (part ? Number(test(part)) + countAncestors(part.outer, test) : 0);

function getNameSymbol(program: Program, type: ts.Type): ts.Symbol | undefined {
  const { Interface, Class, Enum } = program.enums.SymbolFlags;
  const own = type.getSymbol();
  return (
    program.getAliasSymbol(type) ??
    (own && own.flags & (Interface | Class | Enum) ? own : undefined)
  );
}

/**
 * Converts compiler types to schemas. The traversal is breadth-first, so that limits truncate the
 * deepest parts and no type overflows the stack.
 */
export class SchemaReader {
  readonly #parts: SharedType[] = [];
  readonly #known = new Map<Context['bindings'], Map<ts.Type, SharedType>>();
  #budget = 0;
  #packageTypeBudget = 0;

  /** The returned schema is complete only after `finish`. */
  read(type: ts.Type, context: Context): TypeSchema {
    return this.readWith(context, (visitor) => visitor.readSchema(type, context.typeNode));
  }

  /** Like `read`, for a root schema that `readRoot` composes from several types. */
  readWith(context: Context, readRoot: (visitor: SchemaVisitor) => TypeSchema): TypeSchema {
    const root = { inner: [] as SharedType[] };
    this.#budget = LIMITS.parts;
    this.#packageTypeBudget = context.isInProps ? LIMITS.packageTypesInProps : Infinity;
    const shape = readRoot(this.#createVisitor(context, root, -1));
    const queue = root.inner.map((part) => ({ part, outer: undefined as SharedType | undefined }));
    for (const { part, outer } of queue) {
      const depth = outer ? outer.depth + 1 : 0;
      if (part.shape && part.depth <= depth) continue;
      Object.assign(part, { depth, outer });
      if (!part.shape && this.#isWithinLimits(part)) part.shape = this.#expandType(part);
      for (const inner of part.inner) queue.push({ part: inner, outer: part });
    }
    return shape;
  }

  /** Returns the table of schemas that are used more than once, and inlines all others. */
  finish(): SchemaTable {
    const table = new Map<string, TypeSchema>();
    const counts = new Map<string, number>();
    // A schema may itself be the reference of a later type, so ids are assigned before inlining.
    for (const { reference, shape, uses } of this.#parts) {
      if (!shape || uses === 1) continue;
      const name = (shape as ResolvedSchema).name ?? shape.kind;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      reference.id = counts.get(name) === 1 ? name : `${name}#${counts.get(name)}`;
      table.set(reference.id, shape);
    }
    for (const { reference, shape, uses } of this.#parts.reverse()) {
      if (shape && uses > 1) continue;
      Object.assign(reference, { id: undefined }, shape ?? createUnknownSchema('limit'));
    }
    return Object.fromEntries(table);
  }

  #isWithinLimits(part: SharedType): boolean {
    const isFunction = ({ shape }: SharedType): boolean => shape?.kind === 'function';
    const isSameGeneric = ({ symbol, shape }: SharedType): boolean =>
      !!symbol && symbol === part.symbol && shape?.kind !== 'union';
    const calls = countAncestors(part.outer, isFunction);
    return (
      this.#budget > 0 &&
      (!isLibraryType(part) || this.#packageTypeBudget-- > 0) &&
      part.depth < LIMITS.depth &&
      (calls <= 1 || (calls <= LIMITS.functions && !isLibraryType(part))) &&
      (!hasOwnName(part) || countAncestors(part.outer, isSameGeneric) < LIMITS.growth)
    );
  }

  #createVisitor(context: Context, owner: Pick<SharedType, 'inner'>, level: number): SchemaVisitor {
    const { program } = context.syntax;
    const { TypeFlags } = program.enums;
    const readSchema: SchemaVisitor['readSchema'] = (type, written) =>
      this.#readSchema(type, { ...context, typeNode: written }, owner, level + 1);
    const readDefinedSchema: SchemaVisitor['readSchema'] = (type, written) => {
      if (!(type.flags & TypeFlags.Union) || program.getAliasSymbol(type))
        return readSchema(type, written);
      const options = getOptionTypes(program, type).filter(
        ({ flags }) => !(flags & TypeFlags.Undefined),
      );
      return readUnionSchema(
        options,
        this.#createVisitor({ ...context, typeNode: written }, owner, level + 1),
      );
    };
    return { ...context, readSchema, readDefinedSchema };
  }

  #readSchema(
    declaredType: ts.Type,
    context: Context,
    owner: Pick<SharedType, 'inner'>,
    level: number,
  ): TypeSchema {
    const { program } = context.syntax;
    const { TypeFlags } = program.enums;
    this.#budget--;
    if (level > LIMITS.depth) return createUnknownSchema('limit');
    const visitor = this.#createVisitor(context, owner, level);
    const type = context.bindings?.get(declaredType) ?? declaredType;
    if (type !== declaredType) return visitor.readSchema(type);
    const primitive = readPrimitiveSchema(type, visitor);
    if (primitive) return primitive;
    if (!(type.flags & TypeFlags.StructuredType)) {
      const isAwaited = program.getAliasSymbol(type)?.name === 'Awaited';
      const next = isAwaited
        ? program.getAliasArguments(type)[0]
        : program.checker.getBaseConstraintOfType(type);
      return next && next !== type ? visitor.readSchema(next) : createUnknownSchema('any');
    }

    // An unnamed type is read inline, because its schema depends on `context.typeNode`.
    const alias = program.getAliasSymbol(type);
    const symbol = getNameSymbol(program, type);
    const isPlain = type.flags & TypeFlags.Object && !program.checker.isArrayType(type);
    const isGenericBuiltIn = symbol && /^(Readonly)?(Map|Set)$|^Record$/.test(symbol.name);
    const isObject = type.flags & TypeFlags.Intersection ? !isBrand(program, type) : isPlain;
    const isShared = isObject || alias || (symbol && type.flags & TypeFlags.Union);
    if (!isShared || isGenericBuiltIn) {
      return this.#budget > 0 ? readStructure(type, visitor) : createUnknownSchema('limit');
    }

    const part = this.#getSharedType(type, symbol, context);
    part.uses++;
    owner.inner.push(part);
    return part.reference;
  }

  #getSharedType(
    type: ts.Type,
    symbol: ts.Symbol | undefined,
    { syntax, bindings: outerBindings, isInProps }: Context,
  ): SharedType {
    // A named type without arguments is the same in every call of a factory.
    const bindings =
      outerBindings && (!symbol || isGeneric(syntax.program, type)) ? outerBindings : undefined;
    const known = this.#known.getOrInsertComputed(bindings, () => new Map());
    if (!known.has(type)) {
      const part: SharedType = {
        ...{ type, symbol, context: { syntax, bindings, isInProps } },
        ...{ reference: { kind: 'ref', id: '' }, uses: 0, inner: [], depth: Infinity },
      };
      known.set(type, part);
      this.#parts.push(part);
    }
    return known.get(type)!;
  }

  #expandType(part: SharedType): TypeSchema {
    const { type, symbol, context } = part;
    const { program } = context.syntax;
    const react = symbol && readReactSchema(program, type, symbol);
    if (react) return react;
    const hasName = hasOwnName(part);
    const written = hasName ? getAnnotation(program.getDeclarations(symbol!)[0]) : undefined;
    const shape = readStructure(
      type,
      this.#createVisitor({ ...context, typeNode: written }, part, 0),
    );
    if ('library' in shape) return shape;
    const isAppsName = hasName && !isLibraryType(part);
    const derived =
      isAppsName || !('fields' in shape) ? undefined : getDerivedName(context.syntax, type);
    const name = derived ?? (hasName ? getDeclaredName(program, symbol!) : undefined);
    return name && shape.kind !== 'ref' ? { ...shape, name } : shape;
  }
}

/** The symbol of `export default class User` is named `default`. */
const getDeclaredName = (program: Program, symbol: ts.Symbol): string =>
  (symbol.name === 'default' && getNodeName(program.getDeclarations(symbol)[0])) || symbol.name;

/** Standard utility types such as `Partial` and `Omit` do not name a type. */
const hasOwnName = ({ symbol, context }: SharedType): boolean =>
  !!symbol && !isStandard(context.syntax.program, symbol);

function isLibraryType({ type, symbol = type.getSymbol(), context }: SharedType): boolean {
  const { program } = context.syntax;
  return (
    !!symbol &&
    !isStandard(program, symbol) &&
    isInstalled(program.getDeclarationFile(symbol) ?? '')
  );
}

function isGeneric(program: Program, type: ts.Type): boolean {
  if (program.getAliasSymbol(type)) return program.getAliasArguments(type).length > 0;
  const { objectFlags = 0 } = type as Partial<ts.ObjectType>;
  const isReference = objectFlags & program.enums.ObjectFlags.Reference;
  return !!isReference && program.getTargetType(type) !== type;
}

function isBrand(program: Program, type: ts.Type): boolean {
  const { StringLike, NumberLike, BigIntLike, BooleanLike } = program.enums.TypeFlags;
  const primitive = StringLike | NumberLike | BigIntLike | BooleanLike;
  return program.getMemberTypes(type).some(({ flags }) => flags & primitive);
}

function readStructure(type: ts.Type, visitor: SchemaVisitor): TypeSchema {
  const { program } = visitor.syntax;
  const { TypeFlags } = program.enums;
  if (type.flags & TypeFlags.Union) return readUnionSchema(getOptionTypes(program, type), visitor);
  if (!(type.flags & TypeFlags.Intersection)) return readObjectSchema(type, visitor);
  const members = program.getMemberTypes(type);
  // `T & {}` is how the compiler says that a factory's `T` is not null.
  const bound = members.find((member) => visitor.bindings?.has(member));
  if (bound && members.length === 2 && type.getProperties().length === 0)
    return visitor.readSchema(bound);
  return readBrandSchema(members, visitor) ?? readObjectSchema(type, visitor);
}
