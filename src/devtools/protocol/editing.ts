/** The types that describe editable values to the panel. All are JSON data of bounded size. */
import type { ContainerKind, Path } from '../../values';

export type { Path, PathSegment } from '../../values';

/** One literal of a union type. */
export interface ChoiceOption {
  text: string;
  /** The name of the enum member. */
  note?: string;
}

/**
 * A picker for a string such as `2030-01-31`, `2030-01-31T12:00:00Z` or `#ff0000`, or for a
 * timestamp.
 */
export type Picker = 'day' | 'time' | 'colour' | 'seconds' | 'milliseconds';

/** The editor for a value. All but `structure` contain the full value. */
export type Editor =
  | { type: 'text'; text: string; picker?: Picker }
  /** The number is text, because JSON has no NaN, Infinity or bigint. */
  | { type: 'number'; text: string; isBigint?: true; picker?: Picker }
  | { type: 'toggle'; on: boolean }
  | { type: 'date'; iso: string }
  /** A Temporal value, as the result of its `toString()`. */
  | { type: 'temporal'; text: string; picker?: Picker }
  | { type: 'choice'; text: string; options: ChoiceOption[] }
  /**
   * The code editor, for other values and very long strings. The `read` command returns its text.
   */
  | { type: 'structure' };

/** Describes how a root or nested value is edited. */
export interface Editable {
  editor: Editor;
  /** Set if the value is empty. `editor` is then a blank editor for the expected type. */
  empty?: 'null' | 'undefined' | 'absent';
  /** The value can be toggled between present and empty. */
  isOptional?: true;
  /** Present if the value is an expandable container. */
  contents?: { kind: ContainerKind; size: number; canAdd: boolean };
}

/**
 * The editing-related fields of a row. The fields of `Editable` are present in the `value` state.
 */
export interface RowEditing extends Partial<Editable> {
  /** Present in the `error` state. `fields` is the number of editable fields of the error. */
  error?: { name: string; message: string; status?: string; fields?: number };
  /** Messages for the first validation errors of an edited value. */
  validationErrors?: string[];
  /** The node's first blocked requests, such as `GET /api/user`. */
  blocked?: string[];
  /** A type or a sample value is available for the generator. */
  canGenerate?: true;
  /** The delay set by an edit, in milliseconds. */
  delay?: number;
  /**
   * An edit has replaced a derived selector's getter. `reads` names its first former dependencies, and `readIds` has the id of a row for each.
   */
  frozen?: { reads: string[]; readIds: string[]; more: number };
  /** Present on a method of a fake. */
  method?: { calls: number };
  /** Present on a request. */
  request?: { calls: number };
  /** The value is a fake, which is edited through the rows of its methods. */
  isFake?: true;
}

/** A path into a node's value or, with `of: 'error'`, into the fields of its error. */
export interface ValueLocation {
  id: string;
  of?: 'error';
  path?: Path;
}

export interface ValueField extends Editable {
  path: Path;
  /** The path in JavaScript syntax, such as `[0].customer`. */
  text: string;
  /** A one-line preview, present if `editor` does not contain the value. */
  preview?: string;
  /** The expected type, present if the value does not match it. */
  expected?: string;
}

/** The declared type and doc comment of a field. */
export interface TypeAnnotation {
  type?: string;
  comment?: string;
}

/** One row of an expanded value: a labeled field, or a table row with cells. */
export interface TreeRow extends TypeAnnotation {
  /** The index among all rows, including table headers. */
  index: number;
  depth: number;
  label: string;
  /** Present if the key can be renamed. */
  keyEditor?: Editor;
  part: ValueField;
  /** The kind of the parent container. The items of a `tuple` cannot be moved. */
  within: ContainerKind | 'tuple' | 'record';
  position: number;
  siblings: number;
  isOpen: boolean;
  /** The parent's type requires this field. */
  isRequired?: true;
  /**
   * `table` is the row index of the table header. A cell is `null` if the item's type lacks that
   * field.
   */
  record?: { table: number; cells: (ValueField | null)[] };
}

export interface Column extends TypeAnnotation {
  name: string;
  /** The estimated cell width, in characters. */
  length: number;
}

export interface Table {
  /** The row index of the header. `end` is the index after the last row. */
  index: number;
  end: number;
  depth: number;
  /** The path of the collection. `text` is the same path in JavaScript syntax. */
  path: Path;
  text: string;
  hasKeys: boolean;
  columns: Column[];
}

/** The requested rows of an expanded value, and the tables that contain them. */
export interface ValueTree {
  total: number;
  lines: TreeRow[];
  tables: Table[];
  /** The row index of the path `reveal`, or of its nearest visible ancestor. */
  revealed?: number;
}

export type GeneratedSize = 'empty' | 'one' | 'some' | 'many' | 'long';

/** A component that reads a node, and the number of its mounted instances. */
export interface ComponentReader {
  name: string;
  count: number;
  /** The selector through which the component reads the node. */
  through?: string;
}

/** Metadata of a root or nested value, and its possible replacements. */
export interface ValueDetails extends TypeAnnotation {
  source?: { file: string; line: number };
  /** The kinds that the value can be converted to. */
  kinds: string[];
  /** The sizes available to the generator. Scalars have fewer. */
  sizes: GeneratedSize[];
  /** The latest calls of a fake's method, newest first, such as `search("har")`. */
  calls?: string[];
  /** Suggested replacements for the root value. */
  offers: { label: string; preview: string }[];
}
