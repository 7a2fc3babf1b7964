import {
  createIdentity,
  isSameResult,
  ThrownResult,
  type DefinitionInit,
  type Result,
} from '../core';

export type Equals<T> = (previous: T, next: T) => boolean;

/** The stored state of a selector with `equals`. Snapshots inherit it. */
interface EqualityState {
  /** The latest published value. Pending and error results do not change it. */
  result: Result;
  /** The last compared result, and the result that was published for it. */
  compared: unknown;
  published: Result;
}

/** Creates the definition fields that make a selector keep its value when a new result is equal. */
export function createEqualityOptions(
  key: string,
  equals: Equals<unknown>,
): Partial<DefinitionInit> {
  const equalityIdentity = createIdentity(key);
  return {
    equalityIdentity,
    reuseResult(store, candidate) {
      if (candidate instanceof ThrownResult) return candidate;
      const current = store.stored.get(equalityIdentity.id) as EqualityState | undefined;
      if (current && isSameResult(current.compared, candidate)) return current.published;
      const isReadOnly = store.forkedRoot !== null;
      const newer = isReadOnly ? (store.origin.equalityStates ??= new WeakMap()) : undefined;
      const last =
        (newer?.get(current ?? equalityIdentity) as EqualityState | undefined) ?? current;

      const next: EqualityState = { result: candidate, compared: candidate, published: candidate };
      try {
        if (last && equals(last.result, candidate)) next.result = next.published = last.result;
      } catch (error) {
        next.result = last!.result;
        next.published = new ThrownResult(error);
      }
      store.stored.set(equalityIdentity.id, next);
      newer?.set(current ?? equalityIdentity, next);
      return next.published;
    },
  };
}
