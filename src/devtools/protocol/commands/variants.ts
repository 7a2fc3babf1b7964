import type { State, Verdict } from '../../../state-check';

export type { CheckReport } from '../../../state-check';

export type VariantsCommand =
  /** Replaces the active variant with `id`. `null` only removes the active variant. */
  | { type: 'variant'; id: string | null }
  /** Runs the state check. The reply is sent at the end; `variants` reports carry the progress. */
  | { type: 'check'; canReuse?: boolean }
  | { type: 'cancel-check' };

/** The result of the latest state check for one variant. */
export interface VariantCheckResult {
  verdict: Verdict | 'waiting' | 'left out' | 'cancelled';
  /** The description of the finding, or the reason why the variant was left out. */
  detail?: string;
  /** Equal for the variants of one finding. */
  findingIndex?: number;
}

export interface Variant {
  id: string;
  /** For example `invoicesQuery loading` or `All failed`. */
  label: string;
  /** The target node. Absent for "All loading" and "All failed". */
  name?: string;
  state: State;
  /** Whether the variant is currently applied. */
  active: boolean;
  finding?: VariantCheckResult;
}
