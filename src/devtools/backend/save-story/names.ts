import { normalizeExportName, type FileOutline } from '../../protocol';
import { CommandError } from '../command-error';

const MAX_NAME_LENGTH = 200;

export const isIdentifier = (text: string): boolean =>
  /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);

/** Strips accents and drops non-Latin scripts, so that the story id is ASCII. */
function getAsciiWords(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/[\p{M}'’]/gu, '');
  return plain.match(/[A-Za-z\d]+/g) ?? [];
}

/** Returns `preferredName`, with the lowest numeric suffix that makes it free. */
export function findFreeName(preferredName: string, isTaken: (name: string) => boolean): string {
  let name = preferredName;
  for (let number = 2; isTaken(name); number++) name = `${preferredName}${number}`;
  return name;
}

export interface StoryNames {
  exportName: string;
  /** The part of the story's id after `--`. */
  idSuffix: string;
  /** Whether Storybook derives the typed name from `exportName`, ignoring case. */
  matchesDisplayName: boolean;
}

/**
 * Converts `After click` to the export `AfterClick`. Throws if a story in the file has that name.
 */
export function createStoryNames(
  name: string,
  { file, stories, bindings }: FileOutline,
): StoryNames {
  if (!name) throw new CommandError('Give the story a name.');
  if (name.length > MAX_NAME_LENGTH) {
    throw new CommandError(`The name is longer than ${MAX_NAME_LENGTH} characters. Shorten it.`);
  }
  const words = getAsciiWords(name);
  const joined = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  const preferredName = /^[A-Z]/.test(joined) ? joined : joined ? `Story${joined}` : 'Saved';
  const ids = new Set(stories.map(({ exportName }) => normalizeExportName(exportName)));

  // A non-Latin name leaves little for the export name, so only its display name can conflict.
  const isLossless =
    joined !== '' && normalizeExportName(joined).length >= normalizeExportName(name).length;
  const isShown = stories.some((story) => story.name?.toLowerCase() === name.toLowerCase());
  if (isShown || (isLossless && ids.has(normalizeExportName(preferredName)))) {
    throw new CommandError(`The name "${name}" is taken by a story in ${file}. Choose another.`);
  }

  // For example, a story named after the imported component, or `Map`.
  // An id that ends in `--docs` belongs to the docs page.
  const isBound = (text: string): boolean =>
    bindings.includes(text) || USED_GLOBALS.includes(text) || text.toLowerCase() === 'docs';
  const exportName = findFreeName(
    isBound(preferredName) ? `${preferredName}Story` : preferredName,
    (text) => isBound(text) || ids.has(normalizeExportName(text)),
  );
  const shown = exportName.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g)!.join(' ');
  return {
    exportName,
    idSuffix: shown.toLowerCase().replaceAll(' ', '-'),
    matchesDisplayName: shown.toLowerCase() === name.toLowerCase(),
  };
}

/** An export with one of these names would shadow the global in the whole file. */
const USED_GLOBALS =
  `Array BigInt Boolean Date Error Infinity JSON Map Math NaN Number Object Promise
  React RegExp Set String Symbol TypeError URL`.split(/\s+/);

/**
 * Returns `after-click.fixture` for `AfterClick`. The name must not match Storybook's story globs.
 */
export function getDataFileName(exportName: string): string {
  const dashed = exportName.slice(0, 80).replace(/(?<=[a-z\d])[A-Z]/g, '-$&');
  return `${dashed.toLowerCase()}.fixture`;
}
