import type ts from 'typescript';
import type { TypeSchema, UnknownSchema } from '../../../schema';
import type { Syntax } from '../compiler/syntax';

/** The type arguments of one factory call, by type parameter. */
export type Bindings = ReadonlyMap<ts.Type, ts.Type>;

/** The context in which a type is read. */
export interface Context {
  syntax: Syntax;
  bindings?: Bindings;
  /** Props often hold a UI library's huge option types, so stricter limits apply to packages. */
  isInProps?: boolean;
  /**
   * The type's source syntax. The checker loses the order of a union and the alias of a primitive.
   */
  typeNode?: ts.TypeNode;
}

/** A `Context` with callbacks that read nested types. */
export interface SchemaVisitor extends Context {
  readSchema(type: ts.Type, typeNode?: ts.TypeNode): TypeSchema;
  /** Like `readSchema`, without the `undefined` that an optional modifier adds. */
  readDefinedSchema(type: ts.Type, typeNode?: ts.TypeNode): TypeSchema;
}

/** The limits at which a recursive or huge type is truncated. The docs state these. */
export const LIMITS = {
  /** Levels of types inside types. */
  depth: 32,
  /** Levels of one generic type inside itself, with other arguments each time. */
  growth: 6,
  /** Levels of functions inside the results or parameters of functions. Installed types get one. */
  functions: 2,
  /** Fields of an object, and options of a union. */
  width: 1000,
  /** Nested types of one node, excluding those shared with earlier nodes. */
  parts: 20_000,
  /** Types from packages in one component's props. */
  packageTypesInProps: 40,
  /** Optional properties from a package in one object in props. More than these are all omitted. */
  packageOptionsInProps: 50,
};

export const createUnknownSchema = (reason: UnknownSchema['reason']): TypeSchema => ({
  kind: 'unknown',
  reason,
});
