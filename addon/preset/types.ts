import { dirname, resolve } from 'node:path';
import {
  JAVASCRIPT_PROJECT_NOTE,
  TypesSource,
  type ExtractionRequest,
} from '../../src/node/type-extraction';
import { resolveProjectPaths } from '../../src/node/vite/plugin';
import {
  TYPES_ELEMENT_ID,
  TYPES_REQUEST_EVENT,
  TYPES_RESPONSE_EVENT,
  type Channel,
  type TypesDelivery,
} from '../../src/devtools/protocol';
import type { AddonOptions } from './options';
import { STORY_FILE, toPublishedTypes } from './published-types';

const STATIC_NOTE = 'The output of "storybook build" has the reason.';

/** Returns the part of a `stories` glob that precedes the first wildcard. */
function getStoryDirectory(entry: string | { directory: string }): string {
  if (typeof entry !== 'string') return entry.directory;
  const [staticPrefix] = entry.split(/[*?{([!@+](?<!\/@)/);
  return staticPrefix === entry && !/\.\w+$/.test(entry) ? entry : dirname(`${staticPrefix}x`);
}

/**
 * Starts from the story directories, because a tsconfig often excludes stories and a monorepo has
 * several configs.
 */
async function createTypesRequest(options: AddonOptions): Promise<ExtractionRequest> {
  const { configDir, presets } = options;
  const stories = ((await presets.apply('stories', [])) ?? []) as Parameters<
    typeof getStoryDirectory
  >[0][];
  const directories = new Set(stories.map((entry) => resolve(configDir, getStoryDirectory(entry))));
  const from = resolve(configDir, '..');
  return {
    // Storybook's paths, including "open in editor", are relative to the working directory.
    root: process.cwd(),
    from,
    projects: resolveProjectPaths(from, options),
    extras: [
      ...[...directories].map((directory) => ({ directory, pattern: STORY_FILE.source })),
      { directory: resolve(configDir), pattern: String.raw`^preview\.` },
    ],
  };
}

const sources = new Map<string, Promise<TypesSource>>();

/** Returns the one source that all hooks of a Storybook share, so that types are extracted once. */
export const getTypesSource = (options: AddonOptions): Promise<TypesSource> =>
  sources.getOrInsertComputed(
    options.configDir,
    async () => new TypesSource(await createTypesRequest(options)),
  );

function printTypesScript(delivery: TypesDelivery): string {
  // Builders substitute `$` and `%` in the page, and a type's comment may contain `</script>`.
  const escapeCharacter = (character: string): string =>
    `\\u00${character.charCodeAt(0).toString(16)}`;
  const json = JSON.stringify(delivery).replace(/[<$%]/g, escapeCharacter);
  return `<script type="application/json" id="${TYPES_ELEMENT_ID}">${json}</script>`;
}

/**
 * Returns the script element for the preview's head. Only a static build waits for the types and
 * embeds them.
 */
export async function createTypesScript(options: AddonOptions): Promise<string> {
  if (options.configType !== 'PRODUCTION') return printTypesScript({});
  const { types, note } = await (await getTypesSource(options)).getResult();
  if (types) return printTypesScript({ types: toPublishedTypes(types) });
  // Any other note may name files, and has been printed in the terminal.
  return printTypesScript({ note: note === JAVASCRIPT_PROJECT_NOTE ? note : note && STATIC_NOTE });
}

/** Extracts the types in the background, and sends them on request and after each source change. */
export async function serveTypes(channel: Channel, options: AddonOptions): Promise<void> {
  let text = '{}';
  channel.on(TYPES_REQUEST_EVENT, () => channel.emit(TYPES_RESPONSE_EVENT, text));
  (await getTypesSource(options)).subscribe((result) => {
    channel.emit(TYPES_RESPONSE_EVENT, (text = JSON.stringify(result)));
  });
}
