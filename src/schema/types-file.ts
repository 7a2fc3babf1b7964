import type { Constraints, TypeSchema, SchemaTable } from './type-schema';

export const TYPES_VERSION = 2;

/** What `recoil-stage types` writes and `registerTypes` takes. */
export interface TypesFile {
  recoilStageTypes: 1 | typeof TYPES_VERSION;
  /** Ordered by file and line. A key that is used twice is here twice. */
  nodes: NodeType[];
  /** Since version 2. */
  components?: ComponentType[];
  /** Since version 2. */
  requests?: RequestType[];
  /** The targets of all schema references in the file. */
  shapes: SchemaTable;
  unread: UnreadNode[];
}

/** Matches test files and story files. */
export const isTestFile = (file: string): boolean =>
  /\.(?:test|spec|stor(?:y|ies))\.\w+$|\/__tests__\//.test(file);

/** In a static Storybook, `line` is 0 and `file` is usually empty. */
export interface SourceLocation {
  /** Relative to the project's root directory, with forward slashes. */
  file: string;
  /** One-based. */
  line: number;
  /** The name of the variable that holds the node. */
  exportName?: string;
  /** The name under which it is exported, then any properties to follow: `['todos', 'list']`. */
  exportedAs?: string[];
}

export interface NodeType extends SourceLocation {
  key: string;
  /**
   * The constant segments of a key that is computed at run time. For `item-${id}` it is `['item-',
   * '']`, and `key` is `item-*`.
   */
  keyPattern?: string[];
  kind: 'atom' | 'selector' | 'atomFamily' | 'selectorFamily';
  /** The schema of the awaited value. */
  shape: TypeSchema;
  /** The schema of a family's parameter. */
  parameter?: TypeSchema;
  /** The getter, or an atom's default or effect, gives a promise. */
  async?: boolean;
  comment?: string;
  /** The text of its `@example` tag, as written. */
  example?: string;
  constraints?: Constraints;
  /** See `Field.hints`. */
  hints?: object;
}

export interface ComponentType extends SourceLocation {
  /** The declared name, or `default` for an anonymous default export. */
  name: string;
  /** The id that `findComponentType` looks up. Absent if it is declared inside a function. */
  declaration?: string;
  /** An object or a union of objects. Optional props that a package declares are omitted. */
  props: TypeSchema;
}

/** A call site that names the type of its response. */
export interface RequestType extends SourceLocation {
  /** In upper case. */
  method: string;
  /** A `URLPattern` pathname, such as `/users/:id`. It starts with `*` if the prefix is unknown. */
  path: string;
  /** Set if the call site has an absolute URL. */
  origin?: string;
  /** The schema of the response body. */
  shape: TypeSchema;
}

/** A node whose key or type could not be extracted. If it has a `key`, it is also in `nodes`. */
export interface UnreadNode extends SourceLocation {
  key?: string;
  /** A human-readable clause: `its key is not a constant`. */
  reason: string;
}
