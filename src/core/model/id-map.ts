import { generateID } from '../primitives/global-singleton';

const BITS = 4;
const WIDTH = 1 << BITS;
const MASK = WIDTH - 1;

/** `WIDTH` children, followed by the token of the only map that may edit this level in place. */
type Level = unknown[];

/**
 * A copy-on-write trie over small integers that forks in constant time. It is edited in place until
 * it is forked; after that, each side copies a level before first changing it.
 */
export class IdMap<Value> {
  /** After a fork, the first change replaces this object. */
  root: Level | undefined;
  #shift = 0;
  #token = generateID();

  get(id: number): Value | undefined {
    if (id >>> this.#shift > MASK) return undefined;
    let level = this.root;
    for (let shift = this.#shift; level && shift >= 0; shift -= BITS) {
      level = level[(id >>> shift) & MASK] as Level | undefined;
    }
    return level as Value | undefined;
  }

  set(id: number, value: Value | undefined): void {
    while (id >>> this.#shift > MASK) {
      const parent = this.#getEditableLevel();
      parent[0] = this.root;
      this.root = parent;
      this.#shift += BITS;
    }
    let level = (this.root = this.#getEditableLevel(this.root));
    for (let shift = this.#shift; shift > 0; shift -= BITS) {
      const index = (id >>> shift) & MASK;
      level = level[index] = this.#getEditableLevel(level[index] as Level | undefined);
    }
    level[id & MASK] = value;
  }

  fork(): IdMap<Value> {
    const copy = new IdMap<Value>();
    copy.root = this.root;
    copy.#shift = this.#shift;
    this.#token = generateID();
    return copy;
  }

  #getEditableLevel(level?: Level): Level {
    if (level?.[WIDTH] === this.#token) return level;
    const copy = level ? level.slice() : new Array(WIDTH + 1);
    copy[WIDTH] = this.#token;
    return copy;
  }
}
