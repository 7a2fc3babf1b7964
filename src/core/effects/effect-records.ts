import type { NodeState } from '../model/node-state';
import { isSameResult, PendingResult, type Result } from '../model/result';
import type { EffectRecord } from '../model/feature-states';

export const getEffectRecord = ({ store, identity }: NodeState): EffectRecord | undefined =>
  store.effectRecords?.get(identity);

/**
 * Whether a restarted effect's external source changed while it was stopped, in which case `supplied`
 * replaces any value written since `previousRecord` started.
 */
export function hasMissedChange(
  previousRecord: EffectRecord,
  supplied: Result,
  isAfterPause: boolean,
  hasCleanup: boolean,
  forwardsWrites: boolean,
): boolean {
  const isWritten = !isSameResult(previousRecord.final?.result, previousRecord.supplied);
  if (!isAfterPause && (isWritten || supplied instanceof PendingResult)) return false;
  // An effect with `onSet` has forwarded every write, so its source is at least as new as the atom.
  return forwardsWrites || (hasCleanup && !isSameResult(supplied, previousRecord.supplied));
}
