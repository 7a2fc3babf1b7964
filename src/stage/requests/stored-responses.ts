import type { Result } from '../../core';
import type { ResponseFields } from '../../fixtures';
import { collectPrimitives, createDataMatcher } from '../../values';

/**
 * Recognizes the write in which the app stores a response that has `storedIn`. The atom's entry
 * already includes that response, so the write would duplicate its items or undo later changes.
 */
export class StoredResponses {
  /** The bodies that were delivered and not yet written, by atom name. */
  readonly #bodies = new Map<string, unknown[]>();

  recordDelivery({ body, storedIn = [] }: ResponseFields): void {
    for (const name of storedIn) this.#bodies.set(name, [...(this.#bodies.get(name) ?? []), body]);
  }

  /** Returns whether the write of `next` to the atom `name` stores a delivered body, at most once per body. */
  claimWrite(name: string, previous: Result, next: Result): boolean {
    const bodies = this.#bodies.get(name);
    if (!bodies) return false;
    // Objects that `previous` has too do not come from the response.
    const visited = new Set<unknown>();
    collectPrimitives(previous, visited);
    const written = collectPrimitives(next, visited);
    const index = bodies.findIndex((body) => createDataMatcher(body)(written));
    if (index < 0 || bodies.length === 1) this.#bodies.delete(name);
    else bodies.splice(index, 1);
    return index >= 0;
  }
}
