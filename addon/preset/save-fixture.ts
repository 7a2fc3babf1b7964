import { dirname, relative, sep } from 'node:path';
import type { SaveFixtureReply, SaveFixtureRequest } from '../../src/devtools/protocol';
import { writeFixtureFile } from '../../src/node/file-writing';
import { resolveStoryFile } from './project-files';
import type { StoryIndex } from './story-index';

/**
 * Saves a fixture file next to the story file. The request is untrusted (any script on the page can
 * send it), so the directory comes from the story index.
 */
export async function saveFixture(
  { request, storyId, name, text, replace }: SaveFixtureRequest,
  readIndex: () => Promise<StoryIndex>,
): Promise<SaveFixtureReply> {
  try {
    if (typeof storyId !== 'string' || typeof name !== 'string' || typeof text !== 'string') {
      throw new Error('The request is incomplete. Reload the page and try again.');
    }
    const directory = dirname(await resolveStoryFile(storyId, await readIndex()));
    const result = await writeFixtureFile(directory, name, text, replace === true);
    return { ...result, request, path: relative('.', result.path).replaceAll(sep, '/') };
  } catch (error) {
    const cause = (error as Error).message.replace('[recoil-stage] ', '');
    return { request, status: 'failed', message: `[recoil-stage] Nothing was saved. ${cause}` };
  }
}
