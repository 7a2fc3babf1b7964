import type { Definition } from '../model/definition';
import { PendingResult } from '../model/result';
import { createScope, type Scope } from '../model/scope';
import { counts, generateID } from '../primitives/global-singleton';

/**
 * Creates a scope that shares no selector results with other scopes, and that calls an atom family's
 * `default` and `effects` functions for itself, because they may depend on the current user.
 *
 * A family also calls those functions when it creates a member. A browser has one user at a time, so
 * with `isBrowserRoot` the scope adopts that call's result if the member is newer than the scope and
 * no other scope has adopted it. `adapt` may modify each definition further.
 */
export function createIsolatedScope(
  isBrowserRoot: boolean,
  adapt?: (copy: Definition) => void,
): Scope {
  const scopeID = generateID();
  const lastOlderID = counts.identities;
  function needsCopy(original: Definition): unknown {
    if (!original.family?.isolate) return original.get ?? adapt;
    if (isBrowserRoot && original.identity.id > lastOlderID) original.ownerID ??= scopeID;
    return (
      original.get || original.ownerID !== scopeID || original.default instanceof PendingResult
    );
  }

  return createScope((copy) => {
    copy.family?.isolate?.(copy, copy.ownerID === scopeID);
    // A copy for each of thousands of members would make their mount a third slower.
    const original = copy.original!;
    if (
      isBrowserRoot &&
      !copy.get &&
      copy.default === original.default &&
      copy.effects === original.effects
    )
      original.ownerID ??= scopeID;
    adapt?.(copy);
  }, needsCopy);
}
