import { getMockDescriptor, toJsonValue, type Entry } from '../../fixtures';
import { getValueKind } from '../../values';

/** Below this number of entries, testing each is faster than an index. */
const MIN_INDEXED_COUNT = 8;

/** The entries whose patterns have primitive values at the same paths. */
interface PatternGroup {
  readonly paths: string[][];
  readonly positionsByKey: Map<string, number[]>;
}

const groupsByEntries = new WeakMap<readonly Entry[], PatternGroup[]>();

/** Returns the paths to the primitive values of `pattern`, down to a fixed depth. */
function getLeafPaths(pattern: unknown, depth = 0): string[][] {
  if (Object(pattern) !== pattern) return [[]];
  const kind = getValueKind(pattern);
  if ((kind !== 'object' && kind !== 'array') || depth > 4) return [];
  return Object.entries(pattern as object).flatMap(([key, part]) =>
    getLeafPaths(part, depth + 1).map((path) => [key, ...path]),
  );
}

/** A parameter that matches a pattern has the same key. The converse need not hold. */
function computeKey(param: unknown, paths: string[][]): string {
  let key = '';
  for (const path of paths) {
    let part = param;
    for (const segment of path) part = (part as Record<string, unknown> | undefined)?.[segment];
    part = toJsonValue(part);
    key += `${Object(part) === part ? '' : String(part)},`;
  }
  return key;
}

function createGroups(entries: readonly Entry[]): PatternGroup[] {
  const groups = new Map<string, PatternGroup>();
  entries.forEach(({ mockValue }, position) => {
    const descriptor = getMockDescriptor(mockValue);
    const only = descriptor.kind === 'each' ? descriptor.only : undefined;
    const paths = only ? getLeafPaths(only.filter) : [];
    const id = JSON.stringify(paths);
    if (!groups.has(id)) groups.set(id, { paths, positionsByKey: new Map() });
    const { positionsByKey } = groups.get(id)!;
    const key = computeKey(only?.filter, paths);
    if (!positionsByKey.get(key)?.push(position)) positionsByKey.set(key, [position]);
  });
  return [...groups.values()];
}

/** Returns a family's `entries`, in order, without the `each` patterns that `param` cannot match. */
export function selectCandidateEntries(
  entries: readonly Entry[],
  param: unknown,
): readonly Entry[] {
  if (entries.length < MIN_INDEXED_COUNT) return entries;
  if (!groupsByEntries.has(entries)) groupsByEntries.set(entries, createGroups(entries));
  const positions: number[] = [];
  for (const { paths, positionsByKey } of groupsByEntries.get(entries)!) {
    for (const position of positionsByKey.get(computeKey(param, paths)) ?? []) {
      positions.push(position);
    }
  }
  return positions.sort((a, b) => a - b).map((position) => entries[position]);
}
