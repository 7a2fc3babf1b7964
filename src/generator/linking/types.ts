import type { GenerationContext } from '../context';
import type { EntityGroup } from './entity-group';

/**
 * What a value is generated for, which decides how much of it is copied from the state:
 * - `node`: a `generated()` mock or an async node.
 * - `state`: a data atom or a response, which repeats the state's entities.
 * - `props`: a component's props, which also take objects that have no id.
 */
export type Purpose = 'node' | 'state' | 'props';

/** Looks up what the state holds. See `entity-keys.ts` for the format of `key`. */
export interface Catalog {
  /** Whether a fixture or an atom's default holds any entity. */
  readonly hasFixedEntities: boolean;
  /** Returns the entities of the best source, which may have to be generated. */
  findGroup(key: string): EntityGroup | undefined;
  /** Like `findGroup`, but for fixtures and defaults only. */
  findFixedGroup(key: string): EntityGroup | undefined;
  /** Returns the strings that fixtures and defaults hold for a field or an alias. */
  findSamples(key: string): readonly string[] | undefined;
}

/** A generated id, or a list of ids, at `holder[key]`. */
export interface Reference {
  readonly holder: object;
  readonly key: string;
  readonly context: GenerationContext;
  /** The entity keys to try, most specific first. */
  readonly entityKeys: readonly string[];
}
