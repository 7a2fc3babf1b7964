import { generateMockValue } from '../../../generator';
import { createMockValue, getMockDescriptor, isDeepEqual } from '../../../fixtures';
import type { Inspector, NodeInfo } from '../../../stage';
import { isPlainObject, getOwnValue } from '../../../values';
import type { Edit } from '../history/override';
import { exportFixture } from '../sharing/export';

/**
 * An override can change dependent values, such as a total, which the next iteration overrides too.
 */
const MAX_ITERATION_COUNT = 4;

/** Ignores functions, which are regenerated each time. */
const isSame = (a: unknown, b: unknown): boolean => isDeepEqual(a, b, true);

/** Extends the overrides `part` at each path where `actual` differs from `expected`. */
function refineOverrides(part: unknown, actual: unknown, expected: unknown): unknown {
  if (isSame(actual, expected)) return part;
  if (Array.isArray(actual) && Array.isArray(expected)) {
    return expected.map((item: unknown, index) => {
      const known = (part as unknown[] | undefined)?.[index];
      const own =
        actual.length === expected.length ? refineOverrides(known, actual[index], item) : known;
      // Array items cannot be skipped, but `{}` overrides nothing.
      return own ?? (isPlainObject(item) ? {} : item);
    });
  }
  if (!isPlainObject(actual) || !isPlainObject(expected)) return expected;
  const fields = Object.entries(expected).map(([name, value]) => [
    name,
    refineOverrides(getOwnValue(part ?? {}, name), getOwnValue(actual, name), value),
  ]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function isMuchShorter(short: Edit, long: Edit): boolean {
  const [a, b] = [short, long].map((edit) => exportFixture([edit], 'Changes', 'file'));
  return a.omitted.length === 0 && a.text.length < b.text.length * 0.75;
}

/**
 * Rewrites a small change to generated data as `generated({ ... })`, if that yields an equal value.
 */
function toGeneratedEntry(edit: Edit, report: NodeInfo, inspector: Inspector): Edit {
  const [name, mockValue] = edit;
  const expected = getMockDescriptor(mockValue);
  const baseDescriptor = getMockDescriptor(inspector.details(report.id)?.inherited?.mockValue);
  if (expected.kind !== 'value' || baseDescriptor.kind !== 'generated' || report.method)
    return edit;
  const shared = inspector.generateOptions();
  const { seed = shared.seed, size = shared.size } = baseDescriptor.options;
  const target = { name, param: report.member?.param };

  let part: unknown;
  for (let round = 0; round < MAX_ITERATION_COUNT; round++) {
    const actual = getMockDescriptor(generateMockValue(target, part, { ...shared, seed, size }));
    if (actual.kind !== 'value') break;
    if (isSame(actual.value, expected.value)) {
      const short: Edit = [name, createMockValue({ ...baseDescriptor, part })];
      return isMuchShorter(short, edit) ? short : edit;
    }
    part = refineOverrides(part, actual.value, expected.value);
  }
  return edit;
}

/**
 * A family variant also mocks each member. That entry is redundant unless the member has its own
 * fixture entry.
 */
function isRedundantWithFamilyEntry(
  mockValue: unknown,
  { id, family }: NodeInfo,
  mockValuesByName: ReadonlyMap<string, unknown>,
  inspector: Inspector,
): boolean {
  if (family === undefined || !mockValuesByName.has(family)) return false;
  const sourceLocation = inspector.details(id)?.inherited?.sourceLocation;
  const hasOwnEntry =
    sourceLocation !== undefined &&
    sourceLocation !== inspector.details(family)?.inherited?.sourceLocation &&
    !sourceLocation.startsWith('the option unmocked');
  return !hasOwnEntry && isDeepEqual(mockValue, mockValuesByName.get(family));
}

/** Returns equivalent entries that print as shorter code. */
export function minimizeEntries(entries: Edit[], inspector: Inspector): Edit[] {
  const reports = new Map(inspector.nodes().map((report) => [report.name, report]));
  const mockValuesByName = new Map(entries);
  return entries.flatMap((edit): Edit[] => {
    const report = reports.get(edit[0]);
    if (!report) return [edit];
    if (isRedundantWithFamilyEntry(edit[1], report, mockValuesByName, inspector)) return [];
    try {
      return [toGeneratedEntry(edit, report, inspector)];
    } catch {
      // The node has no type to generate from.
      return [edit];
    }
  });
}
