/** A TypeScript type as plain JSON, so that it can be stored in a file and sent to the panel. */
export type TypeSchema =
  | PrimitiveSchema
  | StringSchema
  | LiteralSchema
  | ListSchema
  | TupleSchema
  | ObjectSchema
  | KeyedSchema
  | UnionSchema
  | FunctionSchema
  | PromiseSchema
  | UnknownSchema
  | SchemaReference;

/** A schema that is not a reference. */
export type ResolvedSchema = Exclude<TypeSchema, SchemaReference>;

/** Schemas by id. Holds every recursive type, and the types that are used more than once. */
export type SchemaTable = Readonly<Record<string, TypeSchema>>;

/** JSON Schema's validation keywords, from JSDoc tags such as `@minimum 1` and `@format uuid`. */
export interface Constraints {
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  /** The source of a regular expression. */
  pattern?: string;
  format?: string;
}

interface Named {
  /** Of the alias, interface, class, enum or brand, without type arguments: `Invoice`, `UserId`. */
  name?: string;
}

/** `element` is a React element or node. `undefined` stands for `void` too. */
interface PrimitiveSchema extends Named {
  kind: 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'date' | 'element';
  /** From the JSDoc of a number's type alias. */
  constraints?: Constraints;
}

export interface StringSchema extends Named {
  kind: 'string';
  /** From the JSDoc of the type alias. */
  constraints?: Constraints;
  /** The literals of `'a' | 'b' | (string & {})`. Any other string also matches. */
  suggestions?: string[];
  /** Of a template literal type: `user-${number}` is `['user-', { kind: 'number' }]`. */
  template?: (string | TypeSchema)[];
}

export interface LiteralSchema extends Named {
  kind: 'literal';
  value: string | number | boolean;
  /** The name of the enum's member. */
  label?: string;
}

export interface ListSchema extends Named {
  kind: 'array' | 'set';
  item: TypeSchema;
}

export interface TupleSchema extends Named {
  kind: 'tuple';
  /** An item's name is its label, or else its index. */
  items: Field[];
  /** The schema of the rest element. */
  rest?: TypeSchema;
  /** The items after the rest element. */
  trailingItems?: Field[];
}

/** An `instance` is of a class. It lists its public members, unless it is built in, as `URL` is. */
export interface ObjectSchema extends Named {
  kind: 'object' | 'instance';
  fields: Field[];
  /** The schema of any other property, from an index signature. */
  rest?: TypeSchema;
  /** The id of one of the app's classes. `findClass` returns its constructor. */
  declaration?: string;
  isAbstract?: boolean;
  /** The concrete classes that extend an abstract class, directly or indirectly. */
  subclasses?: TypeSchema[];
  /** The required parameters of the class's constructor. */
  constructorParameters?: Field[];
  /**
   * The package of a value class such as `Dayjs`, or `Temporal` for the global. `findLibrary`
   * returns its exports. Such a schema has no `fields`.
   */
  library?: string;
  /** The type arguments of a `library` collection, such as Immutable's `Map<K, V>`, or of a `RecoilState` prop. */
  typeArguments?: TypeSchema[];
}

/** A `record` has open keys. One with a fixed set of keys is an `object`. */
export interface KeyedSchema extends Named {
  kind: 'record' | 'map';
  key: TypeSchema;
  value: TypeSchema;
}

/** Also an enum, and `T | null`. `true | false` is one `boolean`. See `findDiscriminant`. */
export interface UnionSchema extends Named {
  kind: 'union';
  options: TypeSchema[];
}

export interface FunctionSchema extends Named {
  kind: 'function';
  parameters?: Field[];
  /** Awaited, if the function is async. */
  result: TypeSchema;
  /** Whether the function returns a promise. */
  async?: boolean;
  /** Whether the function is a React component, such as a `ComponentType`. */
  isComponent?: boolean;
}

/** A promise nested in a value. A node's own schema is already awaited. */
interface PromiseSchema extends Named {
  kind: 'promise';
  value: TypeSchema;
}

/** Matches any value. */
export interface UnknownSchema extends Named {
  kind: 'unknown';
  /**
   * `any` also represents `unknown`, `object` and type parameters; `never` is the item type of
   * `default: []`; `limit` marks a truncated type; `unsupported` has no schema, such as a symbol.
   */
  reason: 'any' | 'never' | 'unresolved' | 'limit' | 'unsupported';
}

interface SchemaReference {
  kind: 'ref';
  id: string;
}

export interface Field {
  name: string;
  /** Without the `undefined` that a question mark adds. */
  shape: TypeSchema;
  optional?: boolean;
  /** Its JSDoc, or the line comment above or after it, without the markers. */
  comment?: string;
  /** The text of its `@example` tag, as written. */
  example?: string;
  constraints?: Constraints;
  /** Replaces `comment` in a static Storybook: the result of `parseCommentHints(comment)`. */
  hints?: object;
}

/** A schema with the table that resolves its references. */
export interface RootSchema {
  shape: TypeSchema;
  table: SchemaTable;
}
