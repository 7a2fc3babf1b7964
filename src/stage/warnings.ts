import { declaredKeys, getRegistryVersion } from '../core/staging';
import {
  addMessagePrefix,
  capitalizeFirst,
  findNearestDefinedName,
  findNearestName,
  formatMethodName,
  formatSuggestion,
  getEntryMethod,
  parseMethodName,
  quoteText,
  type Entry,
} from '../fixtures';
import { getTargetType } from '../generator';
import { joinTruncated } from '../values';
import type { StagedNode } from './nodes/staged-node';
import type { StageContext } from './stage-context';

/** Each entry warns once, because many tests may share a fixture. */
const warned = new WeakSet<Entry>();

function warnOnce(entry: Entry, problem: string): void {
  if (warned.has(entry)) return;
  warned.add(entry);
  console.warn(
    addMessagePrefix(
      `${capitalizeFirst(entry.sourceLocation)} names ${quoteText(entry.name)}, ${problem}`,
    ),
  );
}

/** Returns the node, family or method name that `name` is most likely a misspelling of. */
export function findNearestTarget({ nodes }: StageContext, name: string): string | undefined {
  const method = parseMethodName(name);
  const whole = findNearestDefinedName(name);
  if (!method || (whole && parseMethodName(whole))) return whole;
  const owner = findNearestDefinedName(method.of);
  if (owner) return formatMethodName(owner, method.name);
  if (getTargetType(name)) return undefined;
  // Only called methods are candidates, because a misspelled entry creates a method too.
  const paths = nodes
    .findByName(method.of)
    .flatMap(({ methods }) => [...(methods?.values() ?? [])]);
  const called = paths.filter(({ calls }) => calls > 0).map(({ path }) => path);
  const nearest = findNearestName(method.name, called);
  return nearest && formatMethodName(method.of, nearest);
}

/** Each search compares a name with all defined names, and a recording can have thousands. */
const MAX_CHECKED_COUNT = 20;

/** The registry version at each entry's last search. */
const checkedEntries = new WeakMap<Entry, string>();

/** Prefers the last entries, because a test's own entries follow a recording that they override. */
const selectEntriesToCheck = (entries: Entry[]): Entry[] =>
  entries.slice(-MAX_CHECKED_COUNT).filter((entry) => !warned.has(entry));

/**
 * Called on close. Only near matches warn, because an unknown name may belong to a module that is
 * not loaded.
 */
export function warnAboutMisspelledNames(context: StageContext): void {
  const unknownEntries = context.mocks.entries
    .all()
    .filter(({ target, name }) => typeof target === 'string' && !declaredKeys.has(name))
    .filter(({ name }) => !context.eventLog.readNames.has(name));
  for (const entry of selectEntriesToCheck(unknownEntries)) {
    if (checkedEntries.get(entry) === getRegistryVersion() && !parseMethodName(entry.name))
      continue;
    checkedEntries.set(entry, getRegistryVersion());
    const nearest = findNearestTarget(context, entry.name);
    if (nearest) warnOnce(entry, `which nothing has read or defined.${formatSuggestion(nearest)}`);
  }
}

/**
 * For each stage and entry with a string target, the family of the first member that the entry
 * matched.
 */
const firstFamilies = new WeakMap<StageContext, WeakMap<Entry, unknown>>();

export function warnIfAmbiguous(
  context: StageContext,
  entry: Entry,
  { original }: StagedNode,
): void {
  const { family, get } = original;
  if (!family || !get || typeof entry.target !== 'string' || getEntryMethod(entry)) return;
  const first = firstFamilies.get(context) ?? new WeakMap<Entry, unknown>();
  firstFamilies.set(context, first);
  if (!first.has(entry)) first.set(entry, family);
  if (first.get(entry) === family) return;
  warnOnce(
    entry,
    `and two selector families have the key ${quoteText(family.key)}, so it applies to both. ` +
      'Pass the family itself as the target, or give each a key of its own.',
  );
}

const MAX_PATH_COUNT = 5;

/** Warns about placeholders at `paths` that the base value cannot fill. */
export function warnAboutMissingParts(name: string, paths: string[]): void {
  if (paths.length === 0) return;
  const listed = joinTruncated(
    paths.map((path) => name + path),
    MAX_PATH_COUNT,
  );
  console.warn(
    addMessagePrefix(
      `Omitted when the state was saved, and missing from the base value: ${listed}. ` +
        `List a fixture that gives ${quoteText(name)} before the saved one.`,
    ),
  );
}
