import { findInstalledRecoil } from '../../src/node/installed-recoil';
import {
  handleServerRequests,
  INSTALLED_RECOIL_META,
  type Channel,
} from '../../src/devtools/protocol';
import { shouldDeliverTypes, type AddonOptions } from './options';
import { saveFixture } from './save-fixture';
import { renderProjectOutlineTag, saveStory } from './save-story';
import { loadIndexers, readStoryIndex } from './story-index';
import { serveTypes, createTypesScript } from './types';

export { viteFinal, webpackFinal } from './builders';
export { previewBody } from './static-files';

/**
 * Adds to the preview's head, under any builder, what `recoil` resolves to and the types element.
 */
export function previewHead(head = '', options: AddonOptions): string | Promise<string> {
  const installed = findInstalledRecoil(options.configDir);
  // An aliased original Recoil needs no warning, and generated code must not import
  // `recoil/fixtures`.
  const recoilKind =
    installed === 'alias' || options.replaceRecoil === false ? installed : undefined;
  const meta = recoilKind
    ? `\n<meta name="${INSTALLED_RECOIL_META}" content="${recoilKind}" />`
    : '';
  if (!shouldDeliverTypes(options)) return head + meta;
  return createTypesScript(options).then((element) => `${head}${meta}\n${element}`);
}

/** A static build has no server to ask about a story's file, so the project outline is embedded. */
export async function managerHead(head = '', { configType }: AddonOptions): Promise<string> {
  return configType === 'PRODUCTION' ? `${head}\n${await renderProjectOutlineTag()}` : head;
}

/**
 * Handles the panel's save requests and sends types to the preview. Only the dev server calls it.
 */
export function experimental_serverChannel(channel: Channel, options: AddonOptions): Channel {
  handleServerRequests(channel, ['save', 'saved'], (request) =>
    saveFixture(request, () => readStoryIndex(options)),
  );
  handleServerRequests(channel, ['save-story', 'saved-story'], (request) =>
    saveStory(request, {
      readIndex: () => readStoryIndex(options),
      loadIndexers: () => loadIndexers(options),
    }),
  );
  if (shouldDeliverTypes(options)) void serveTypes(channel, options);
  return channel;
}
