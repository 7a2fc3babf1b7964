import type { Path } from './children';

// A registered symbol, so that placeholders from another copy of this package are recognized.
const PLACEHOLDER = Symbol.for('recoil-stage.left-out');

export interface PlaceholderSource {
  /** The path in the base value. */
  readonly from: Path;
  /** The placeholder represents this many consecutive siblings, starting at `from`. */
  readonly count?: number;
  /**
   * The placeholder represents a new instance of the class of the value at `from`, with these
   * fields.
   */
  readonly fields?: object;
}

/** Represents a nested value that `fillPlaceholders` takes from the base value. */
export class Placeholder {
  readonly [PLACEHOLDER] = true;

  /**
   * `source` is a location in the base value, or a description (`a function`) if the path is the
   * same there.
   */
  constructor(readonly source: PlaceholderSource | string) {}
}

export function isPlaceholder(value: unknown): value is Placeholder {
  return typeof value === 'object' && value !== null && PLACEHOLDER in value;
}

/**
 * Returns the fields of a placeholder for a class instance, and `undefined` for any other value.
 */
export function getPlaceholderFields(value: unknown): object | undefined {
  return isPlaceholder(value) && typeof value.source !== 'string' ? value.source.fields : undefined;
}
