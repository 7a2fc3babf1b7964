import { collectEntries, getMockDescriptor, type Entry } from '../../../fixtures';
import { readFixture } from '../../../stage';
import type { DraftTarget, StoryDraft, StorySource } from '../../protocol';
import { printEntry } from '../sharing/print-mock-value';
import { printAsSource, printString } from '../values/print';
import type { ImportCollector } from './imports';

type PrintRequest = StorySource & { draft: StoryDraft };

const isTypeScriptFile = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

const parseEntries = (file: string): readonly Entry[] => collectEntries(readFixture(file).fixture);

function printParam(file: string): string | undefined {
  const descriptor = getMockDescriptor(parseEntries(file)[0].mockValue);
  return descriptor.kind === 'value' ? printAsSource(descriptor.value) : undefined;
}

/**
 * Prints the imported node if it is exported, and otherwise its name. Prints `node.key` if the mock
 * value would not compile as a literal, as with a branded id.
 */
function printTarget(
  target: DraftTarget,
  { outline, exports }: PrintRequest,
  imports: ImportCollector,
): string {
  const param = target.param && printParam(target.param);
  const found = exports.filter(([key]) => key === target.key);
  const exported = target.exported ?? (found.length === 1 ? found[0][1] : undefined);
  const isAssignable = isTypeScriptFile(outline.file)
    ? target.isAssignable
    : { param: true, mockValue: true };
  const canCall = !target.isMember || (isAssignable.param && !!param);
  const canName = exported && canCall && (isAssignable.mockValue || target.isNamedByKey);
  const local = canName && imports.addNodeImport(exported, target.key);
  if (!local) return printString(target.name);
  if (!isAssignable.mockValue) return `${local}.key`;
  return target.isMember ? `${local}(${param})` : local;
}

/** Prints the draft's changes as a `defineFixture` call. Returns `undefined` if there are none. */
export function printChanges(request: PrintRequest, imports: ImportCollector): string | undefined {
  const { draft } = request;
  const entries = parseEntries(draft.changes);
  if (entries.length === 0) return undefined;
  const targets = new Map(draft.targets.map((target) => [target.name, target]));
  const printCall = (factoryName: string, ...parts: string[]): string =>
    `${imports.addFixturesImport(draft.library, factoryName)}(${parts.join(', ')})`;

  const pairs = entries.map(({ name, mockValue }) => {
    const target = targets.get(name);
    const left = target ? printTarget(target, request, imports) : printString(name);
    return printEntry(left, mockValue, printCall);
  });
  const state = pairs.map((pair) => `    ${pair.replaceAll('\n', '\n    ')},\n`).join('');
  const isShort = pairs.length === 1 && state.length < 60;
  return printCall(
    'defineFixture',
    isShort ? `{ state: [${pairs[0]}] }` : `{\n  state: [\n${state}  ],\n}`,
  );
}
