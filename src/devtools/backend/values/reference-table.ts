import { getTemporalType, type TemporalType } from '../../../values';

/** The value that a `kept(…)` placeholder refers to. */
export type Reference =
  | { type: 'value'; value: unknown }
  | { type: 'accessor'; descriptor: PropertyDescriptor }
  /** The remaining items of an array or `Set`, or entries of a `Map`. Printed as `...kept(…)`. */
  | { type: 'items' | 'pairs'; items: readonly unknown[] }
  /** Some properties of an object, and a null prototype if it has one. Printed as `...kept(…)`. */
  | { type: 'properties'; source: object; keys: PropertyKey[] };

/**
 * Holds the values that printed text cannot represent, so that parsing the edited text loses
 * nothing.
 */
export class ReferenceTable {
  readonly kept: Reference[] = [];
  /** The printed objects, by text and then by path. */
  readonly #originals = new Map<string, Map<string, object>>();

  /** Returns the placeholder's 1-based number. */
  addReference(kept: Reference): number {
    return this.kept.push(kept);
  }

  /** Returns a printed value of this Temporal class, which may come from a polyfill. */
  findTemporal(type: TemporalType): object | undefined {
    const candidates = [...this.#originals].filter(([text]) => text.startsWith('Temporal.'));
    return candidates
      .flatMap(([, byPath]) => [...byPath.values()])
      .find((value) => getTemporalType(value) === type);
  }

  recordOriginal(text: string, path: string, original: object): void {
    const byPath = this.#originals.get(text) ?? new Map<string, object>();
    this.#originals.set(text, byPath.set(path, original));
  }

  /**
   * Returns the object that the unchanged `text` was printed from, preserving identity for memoized
   * components and `Map` keys. At a new path, the object must be the only candidate and not in
   * `taken`: a pasted copy is a new object.
   */
  original(text: string, path: string, taken: ReadonlySet<object>): object | undefined {
    const byPath = this.#originals.get(text);
    const atSamePath = byPath?.get(path);
    if (atSamePath || byPath?.size !== 1) return atSamePath;
    const [moved] = byPath.values();
    return taken.has(moved) ? undefined : moved;
  }
}
