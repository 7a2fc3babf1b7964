import { mkdtempDisposable, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Indexer, IndexInput, StoryIndex } from '../story-index';

export interface IndexedFile {
  /** The absolute path of the story file. */
  path: string;
  /** The id of a story in that file. */
  storyId: string;
  index: StoryIndex;
  indexers: Indexer[];
}

/**
 * Runs Storybook's own indexer on `text`, the new content of a story file, because one invalid file
 * breaks the whole index. Throws unless every story keeps its id and `exportName` gets a free one.
 */
export async function verifyIndex(
  { path, storyId, index, indexers }: IndexedFile,
  text: string,
  exportName: string,
): Promise<string | undefined> {
  const indexer = indexers.find(({ test }) => test.test(path));
  if (!indexer) return undefined;
  const options = {
    makeTitle: (title?: string) => index.entries[storyId].title ?? title ?? basename(path),
  };
  const before = await indexer.createIndex(path, options);

  // Outside the project, so that no file watcher sees it.
  const directory = await mkdtempDisposable(join(tmpdir(), 'recoil-stage-'));
  const copy = join(directory.path, basename(path));

  let after: IndexInput[];
  try {
    await writeFile(copy, text);
    after = await indexer.createIndex(copy, options);
  } catch (cause) {
    const [reason] = (cause as Error).message.replaceAll(copy, basename(path)).trim().split('\n');
    throw new Error(`Storybook could not index the file with ${exportName} in it: ${reason}`, {
      cause,
    });
  } finally {
    await directory.remove();
  }

  const added = after.find((input) => input.exportName === exportName);
  const ids = new Set(after.map(({ __id }) => __id));
  if (!added || before.some(({ __id }) => !ids.has(__id))) {
    throw new Error(
      `Storybook would not list ${exportName} beside the file's other stories. Use "Copy as story" instead.`,
    );
  }
  if (added.__id !== undefined && Object.hasOwn(index.entries, added.__id)) {
    throw new Error(
      `The id ${added.__id} is taken by another story or docs page. Choose another name.`,
    );
  }
  return added.__id;
}
