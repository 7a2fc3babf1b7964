import {
  collectEntries,
  defineFixture,
  getMockDescriptor,
  type Entry,
  type Fixture,
  type Fixtures,
  type Pair,
} from '../../../fixtures';
import { stringifyFixture, toDocument } from '../../../fixtures/serialization';
import { readFixture } from '../../../stage';
import { joinTruncated } from '../../../values';
import { getFixtureFileName, type Omission, type CommandResult } from '../../protocol';
import { getInstalledRecoil } from '../notices';
import { printKey, printString } from '../values/print';
import { preserveInstances, type BaseValueLookup } from './overlays';
import { printEntry, printMockValue } from './print-mock-value';
import { estimateSerializedSize } from './size';

/** With indentation, a larger entry would likely exceed the 20 MB file limit. */
const MAX_ENTRY_SIZE = 8 * 1024 * 1024;
/** The preview is printed again after each change, so printing more would block the page. */
const MAX_PREVIEW_SIZE = { characters: 256 * 1024, entries: 300 };
/** The number of entries processed before yielding to the event loop. */
const BATCH_SIZE = 500;

type Format = 'source' | 'file';

const createOmissionRecorder =
  (omitted: Omission[]) =>
  (name: string, what: string): void =>
    void omitted.push({ name, reason: `is ${what}` });

/** Returns the serializable entries with their estimated sizes. Appends the others to `omitted`. */
function getSerializableEntries(
  entries: readonly Entry[],
  omitted: Omission[],
  getBaseValue?: BaseValueLookup,
): [Pair, size: number][] {
  return entries.flatMap(({ name, mockValue: own }): [Pair, number][] => {
    if (isEachByFunction(own)) {
      // Members that were read have their own entries.
      omitted.push({ name, reason: 'members not yet read' });
      return [];
    }
    const [mockValue, size] = fitToSizeLimit(own, getBaseValue?.(name));
    if (size <= MAX_ENTRY_SIZE) return [[[name, mockValue], size]];
    createOmissionRecorder(omitted)(name, 'too large for a file');
    return [];
  });
}

function serializeEntries(
  state: Pair[],
  name: string,
  format: Format,
  omitted: Omission[],
): CommandResult<'export'> {
  const options = { skipUnsupported: true, onSkip: createOmissionRecorder(omitted) };
  const file = stringifyFixture(defineFixture({ name, state }), options);
  // Print source from the parsed file, so that both formats have the same content. Warnings are
  // dropped, because the rows already show validation errors.
  const { fixture } = readFixture(file);
  const fileName = getFixtureFileName(name);
  return {
    text: format === 'file' ? file : toSource(fixture, name),
    fileName: format === 'file' ? fileName : fileName.replace(/json$/, 'ts'),
    entries: collectEntries(fixture).length,
    omitted,
  };
}

export function exportFixture(
  fixtures: Fixtures,
  name: string,
  format: Format,
  getBaseValue?: BaseValueLookup,
): CommandResult<'export'> {
  const omitted: Omission[] = [];
  const state = getSerializableEntries(collectEntries(fixtures), omitted, getBaseValue).map(
    ([pair]) => pair,
  );
  return serializeEntries(state, name, format, omitted);
}

/**
 * Prints source for the entries within `MAX_PREVIEW_SIZE`, and lists all omissions of a full
 * export.
 */
export async function previewFixture(
  fixtures: Fixtures,
  name: string,
  getBaseValue?: BaseValueLookup,
): Promise<CommandResult<'export'>> {
  const entries = collectEntries(fixtures);
  const omitted: Omission[] = [];
  const printed: Pair[] = [];
  const unprinted: string[] = [];
  let remainingSize = MAX_PREVIEW_SIZE.characters;
  for (let start = 0; start < entries.length; start += BATCH_SIZE) {
    if (start > 0) await new Promise((resolve) => setTimeout(resolve));
    const rest: Pair[] = [];
    for (const [pair, size] of getSerializableEntries(
      entries.slice(start, start + BATCH_SIZE),
      omitted,
      getBaseValue,
    )) {
      const fits = size <= remainingSize && printed.length < MAX_PREVIEW_SIZE.entries;
      if (fits) remainingSize -= size;
      (fits ? printed : rest).push(pair);
    }
    toDocument(rest, { skipUnsupported: true, onSkip: createOmissionRecorder(omitted) });
    unprinted.push(...rest.map(([target]) => target as string));
  }
  const { text, entries: count, ...result } = serializeEntries(printed, name, 'source', omitted);
  return {
    ...result,
    text: printTruncationComment(unprinted) + text,
    entries: count + unprinted.length,
  };
}

function printTruncationComment(names: string[]): string {
  if (names.length === 0) return '';
  return `// The export also has ${joinTruncated(names.map(printString), 1)}, too large to preview.\n`;
}

/**
 * Returns the mock value to write and its size. Instances are omitted if they exceed
 * `MAX_ENTRY_SIZE`.
 */
function fitToSizeLimit(
  mockValue: unknown,
  base: ReturnType<BaseValueLookup>,
): [given: unknown, size: number] {
  const withInstances = preserveInstances(mockValue, base);
  const size = estimateSerializedSize(withInstances, MAX_ENTRY_SIZE);
  const isWorse = size > MAX_ENTRY_SIZE && withInstances !== mockValue;
  return isWorse
    ? [mockValue, estimateSerializedSize(mockValue, MAX_ENTRY_SIZE)]
    : [withInstances, size];
}

function isEachByFunction(mockValue: unknown): boolean {
  const descriptor = getMockDescriptor(mockValue);
  if (descriptor.kind !== 'each') return false;
  return (
    typeof descriptor.mockValue === 'function' || typeof descriptor.only?.filter === 'function'
  );
}

/** Prints a `defineFixture` module. Names and values appear only as escaped literals. */
function toSource(fixture: Fixture, name: string): string {
  const imports = new Set(['defineFixture']);
  const printCall = (factoryName: string, ...parts: string[]): string => {
    imports.add(factoryName);
    return `${factoryName}(${parts.join(', ')})`;
  };

  const entries = collectEntries(fixture);
  // A family may have several `each` entries, which the object form cannot hold.
  const isList = entries.some(({ mockValue }) => getMockDescriptor(mockValue).kind === 'each');
  const lines = entries.map(({ name: target, mockValue }) => {
    const code = isList
      ? printEntry(printString(target), mockValue, printCall)
      : `${printKey(target)}: ${printMockValue(mockValue, printCall)}`;
    return `    ${code.replaceAll('\n', '\n    ')},`;
  });
  const library = getInstalledRecoil() === 'alias' ? 'recoil' : 'recoil-stage';
  return [
    `import { ${[...imports].sort().join(', ')} } from "${library}/fixtures";`,
    '',
    `export const ${toFixtureIdentifier(name)} = defineFixture({`,
    `  name: ${printString(name)},`,
    `  state: ${isList ? '[' : '{'}`,
    ...lines,
    `  ${isList ? ']' : '}'},`,
    '});',
    '',
  ].join('\n');
}

/** The `Fixture` suffix avoids reserved words and the imported names. */
function toFixtureIdentifier(name: string): string {
  const letters = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const words = letters.match(/[a-z][a-z\d]*/g)?.slice(0, 6) ?? [];
  const identifier = [...words, 'fixture']
    .map((word, index) => (index === 0 ? word : word[0].toUpperCase() + word.slice(1)))
    .join('');
  return identifier === 'defineFixture' ? 'fixture' : identifier;
}
