import {
  getNormalizedExportName,
  normalizeExportName,
  type FileOutline,
  type OutlinedStory,
  type StoryDraft,
  type StorySource,
} from '../../protocol';
import { CommandError } from '../command-error';
import { printAsSource, printKey, printPair, printString } from '../values/print';
import { printChanges } from './changes-code';
import { ImportCollector, printImports, getRelativeSpecifier, type Import } from './imports';
import { getDataFileName, createStoryNames } from './names';

/** Larger fixtures are written to a separate module. */
const MAX_INLINE_SIZE = { lines: 50, characters: 3000 };

export interface StoryRequest extends StorySource {
  storyId: string;
  name: string;
  draft: StoryDraft;
  /**
   * Returns a free path for a data module next to the story file. If absent, large data stays
   * inline.
   */
  resolveDataPath?: (name: string) => string;
}

export interface StoryCode {
  exportName: string;
  story: string;
  /** The imports to add to the story file. */
  imports: Import[];
  /** The separate module for large data. */
  data?: { file: string; text: string };
}

type Lines = (string | false | undefined)[];

function printObject(lines: Lines): string {
  const inner = lines.flatMap((line) => (line ? `  ${line.replaceAll('\n', '\n  ')},\n` : []));
  return inner.length > 0 ? `{\n${inner.join('')}}` : '{}';
}

function findBaseStory({ file, stories }: FileOutline, storyId: string): OutlinedStory {
  const base =
    stories.find(({ id }) => id === storyId) ??
    stories.find(
      ({ exportName }) => normalizeExportName(exportName) === getNormalizedExportName(storyId),
    );
  if (base?.local) return base;
  throw new CommandError(
    `This story is not one that ${file} defines and exports itself, so it cannot be extended. ` +
      'Use "Copy as code" for a fixture instead.',
  );
}

/** Prints the new story's object. CSF factories merge it with `extend`; CSF 3 needs spreads. */
function printInput(
  local: string,
  draft: StoryDraft,
  own: { id?: string; name?: string; changes?: string },
  isFactory: boolean,
): string {
  const { base } = draft;
  const printSpread = (has: boolean, path: string): string | false =>
    !isFactory && has && `...${local}${path}`;
  const printMergedField = (field: 'args' | 'globals', has: boolean): string | false => {
    const lines = Object.entries(draft[field]).map(
      ([key, value]) => `${printKey(key)}: ${printAsSource(value)}`,
    );
    return (
      lines.length > 0 && `${field}: ${printObject([printSpread(has, `.${field}`), ...lines])}`
    );
  };
  const earlier = `${local}${isFactory ? '.input' : ''}.parameters?.recoil?.changes`;
  const changes = own.changes && base.hasChanges ? printPair(earlier, own.changes) : own.changes;
  const recoil = printObject([
    printSpread(base.hasRecoil, '.parameters?.recoil'),
    `changes: ${changes}`,
  ]);
  return printObject([
    printSpread(true, ''),
    own.name !== undefined && `name: ${printString(own.name)}`,
    !isFactory && base.isFunction && `render: ${local}`,
    printMergedField('args', base.hasArgs),
    printMergedField('globals', base.hasGlobals),
    (own.id ?? own.changes) &&
      `parameters: ${printObject([printSpread(base.hasParameters, '.parameters'), own.id && `__id: ${printString(own.id)}`, own.changes && `recoil: ${recoil}`])}`,
    base.hasPlay &&
      `// The changes include what the play function of ${local} did.\nplay: () => {}`,
  ]);
}

const isLarge = (code: string): boolean =>
  code.length > MAX_INLINE_SIZE.characters || code.split('\n').length > MAX_INLINE_SIZE.lines;

/** Moves the changes into a separate module, and returns their local name in the story file. */
function extractDataModule(
  request: StoryRequest,
  exportName: string,
  imports: ImportCollector,
): { changes: string; data: StoryCode['data'] } {
  const { outline } = request;
  const file = request.resolveDataPath!(getDataFileName(exportName));
  const name = `${exportName[0].toLowerCase()}${exportName.slice(1)}Changes`;
  // The module is in the story file's directory, so the story file's specifiers are valid for it.
  const own = new ImportCollector(
    { ...outline, bindings: [], imports: [] },
    [name],
    outline.imports,
  );
  const fixture = printChanges(request, own);
  const text = [...printImports(own.added), '', `export const ${name} = ${fixture};`].join('\n');
  const changes = imports.addImport(getRelativeSpecifier(outline.file, file, outline.style), name);
  return { changes, data: { file, text } };
}

/**
 * Prints a story that extends the current story with `draft`. User text appears only in escaped
 * literals.
 */
export function printStory(request: StoryRequest): StoryCode {
  const { outline, draft, storyId } = request;
  const name = request.name.trim();
  const { local, type } = findBaseStory(outline, storyId);
  const { exportName, idSuffix, matchesDisplayName } = createStoryNames(name, outline);

  let imports = new ImportCollector(outline, [exportName]);
  let changes = printChanges(request, imports);
  let data: StoryCode['data'];
  if (changes && request.resolveDataPath && isLarge(changes)) {
    imports = new ImportCollector(outline, [exportName]);
    ({ changes, data } = extractDataModule(request, exportName, imports));
  }

  const { componentId, hasName } = draft.base;
  const own = {
    id: componentId && `${componentId}--${idSuffix}`,
    name: matchesDisplayName && !hasName ? undefined : name,
    changes,
  };
  const input = printInput(local!, draft, own, outline.usesFactories);
  // The type of a CSF 2 function does not apply to the object that extends it.
  const typed = outline.usesFactories || draft.base.isFunction ? undefined : type;
  const annotation = typed && !typed.isSatisfied ? `: ${typed.text}` : '';
  const check = typed?.isSatisfied ? ` satisfies ${typed.text}` : '';
  const value = outline.usesFactories ? `${local}.extend(${input})` : input + check;
  const story = `export const ${exportName}${annotation} = ${value};`;
  return { exportName, story, imports: imports.added, data };
}

/** Joins the imports and the story, for pasting into the story file. */
export const printWithImports = ({ story, imports }: StoryCode): string =>
  [...printImports(imports), ...(imports.length > 0 ? [''] : []), story].join('\n');
