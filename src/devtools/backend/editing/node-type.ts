import { getTargetType, type TargetType } from '../../../generator';
import type { Inspector, NodeInfo } from '../../../stage';
import { isUninformative } from '../../../schema';
import { isBlank } from './samples';
import { ValueCursor } from './value-cursor';

/** The last non-empty value of each node, per stage. */
const lastNonEmptyValues = new WeakMap<Inspector, Map<string, unknown>>();

export function getDeclaredType({ name, member }: NodeInfo): TargetType | undefined {
  return getTargetType(name, member?.param);
}

/**
 * Creates the cursor for a node's value. Uninformative types, as inferred from `default: null`, are
 * ignored.
 */
export function createRootCursor(
  report: NodeInfo,
  value: unknown,
  inspector: Inspector,
): ValueCursor {
  const known = lastNonEmptyValues.get(inspector) ?? new Map<string, unknown>();
  lastNonEmptyValues.set(inspector, known);
  // Keyed by family, because members have the same type and their number is unbounded.
  const key = report.family ?? report.id;
  if (!isBlank(value)) known.set(key, value);

  const type = getDeclaredType(report);
  const origin = { report, inspector, lastNonEmptyValue: known.get(key) };
  return ValueCursor.root(value, type && !isUninformative(type) ? type : undefined, origin);
}
