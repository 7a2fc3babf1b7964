import { isSameResult, ThrownResult, type Result } from '../model/result';
import {
  getDefaultResult,
  getModifiedNodes,
  getStoredValue,
  UNSET,
  type State,
} from '../model/state';
import type { Store } from '../model/store';
import { RESET } from '../primitives/markers';

/** A handler receives a `DefaultValue` in place of a pending or failed result. */
const toHandlerValue = (result: Result): unknown =>
  result instanceof ThrownResult ? RESET : result;

/** Calls the `onSet` handlers of the atoms that differ between `previous` and `next`. */
export function notifyEffects(store: Store, next: State, previous: State): void {
  const atoms = store.effectRecords;
  if (!atoms) return;
  const records = [...getModifiedNodes(next)].flatMap((identity) => atoms.get(identity) ?? []);
  for (const record of records.sort((a, b) => a.order - b.order)) {
    const { definition, identity } = record.nodeState;
    const { lastSetSelf } = record;
    record.lastSetSelf = undefined;

    const stored = getStoredValue(next, identity);
    const value = stored ? stored.result : getDefaultResult(definition);
    // Bypass `getStoredValue`: a promise that has settled since was still pending in `previous`.
    const before = previous.stored.get(identity.id) ?? UNSET;
    const oldValue = before === UNSET ? getDefaultResult(definition) : before.result;
    // A reset is reported even if the atom has no default value to return to.
    const wasReset = !stored && before !== UNSET;
    if (definition.get || (value instanceof ThrownResult && !wasReset)) continue;

    for (const [effect, handler] of record.handlers) {
      const isOwnWrite = lastSetSelf?.[0] === effect && isSameResult(lastSetSelf[1], value);
      if (record.cleanups && !isOwnWrite)
        handler(toHandlerValue(value), toHandlerValue(oldValue), !stored);
    }
  }
}
