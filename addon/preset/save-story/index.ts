import type * as t from '@babel/types';
import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { posix, relative, resolve, sep } from 'node:path';
import {
  findFreeName,
  printStory,
  printWithImports,
  type StoryCode,
} from '../../../src/devtools/backend';
import {
  PROJECT_OUTLINE_ID,
  type FileOutline,
  type SaveStoryReply,
  type SaveStoryRequest,
} from '../../../src/devtools/protocol';
import { parseModule, SCRIPT_FILE } from '../../../src/node/syntax';
import { writeAtomically } from '../../../src/node/write-atomically';
import { resolveStoryFile } from '../project-files';
import type { Indexer, StoryIndex } from '../story-index';
import { appendStory } from './append';
import { createFormatter, type FormatCode } from './formatter';
import { findMeta, findHidingOption, createFileOutline } from './outline';
import { findExportedNodes, createProjectOutline } from './search';
import { verifyIndex, type IndexedFile } from './verify-index';

/** The running Storybook. */
interface StorybookServer {
  readIndex(): Promise<StoryIndex>;
  loadIndexers(): Promise<Indexer[]>;
}

interface StoryFile {
  /** Relative to the project, with forward slashes. */
  file: string;
  text: string;
  program: t.Program;
}

async function readStoryFile(path: string): Promise<StoryFile> {
  const file = relative('.', path).split(sep).join('/');
  const createUnsupportedError = (reason: string): Error =>
    new Error(`${file} cannot be extended, since ${reason}. Use "Copy as code" for a fixture.`);
  if (!SCRIPT_FILE.test(file)) throw createUnsupportedError('it is not JavaScript or TypeScript');
  const bytes = await readFile(path);
  const text = bytes.toString();
  if (!bytes.equals(Buffer.from(text))) throw createUnsupportedError('it is not in UTF-8');
  let program: t.Program;
  try {
    program = parseModule(text, file, true);
  } catch (cause) {
    throw new Error(`${file} has a syntax error: ${(cause as Error).message}. Fix it first.`, {
      cause,
    });
  }
  if (!findMeta(program))
    throw createUnsupportedError('it has neither a default export nor a preview.meta()');
  return { file, text, program };
}

function findFreeSiblingPath(file: string, name: string): string {
  const extension = /\.[cm]?tsx?$/.test(file) ? 'ts' : 'js';
  const [stem, suffix] = name.split('.');
  const toPath = (free: string): string =>
    posix.join(posix.dirname(file), `${free}.${suffix}.${extension}`);
  return toPath(findFreeName(stem, (candidate) => existsSync(toPath(candidate))));
}

/** Returns the id of the new story, if the indexer returns it. */
async function writeStory(
  { file, text, program }: StoryFile,
  code: StoryCode & Pick<FileOutline, 'aliases'>,
  format: FormatCode,
  indexedFile: IndexedFile,
): Promise<string | undefined> {
  const option = findHidingOption(program, code.exportName);
  if (option) {
    throw new Error(
      `${option} in ${file} would hide ${code.exportName}. Change it, or choose another name.`,
    );
  }
  const extended = await appendStory(program, text, code, format);
  const data = code.data && { file: code.data.file, text: `${await format(code.data.text)}\n` };
  parseModule(extended, file);
  if (data) parseModule(data.text, data.file);
  const newStoryId = await verifyIndex(indexedFile, extended, code.exportName);

  // Write the story file last, so that it never imports a missing data file.
  if (data && !(await writeAtomically(resolve(data.file), data.text, false))) {
    throw new Error(`${data.file} has just appeared. Save again.`);
  }
  try {
    if ((await readFile(file, 'utf8')) !== text)
      throw new Error(`${file} has just changed. Save again.`);
    await writeAtomically(resolve(file), extended, true);
  } catch (error) {
    if (data) await rm(data.file, { force: true });
    throw error;
  }
  return newStoryId;
}

async function handleSaveRequest(
  { request, storyId, name, draft, action }: SaveStoryRequest,
  server: StorybookServer,
): Promise<SaveStoryReply> {
  if (typeof storyId !== 'string' || typeof name !== 'string' || !Array.isArray(draft?.targets)) {
    throw new Error('The request is incomplete. Reload the page and try again.');
  }
  const index = await server.readIndex();
  const path = await resolveStoryFile(storyId, index);
  const needsSearch = draft.targets.some(({ exported }) => !exported);
  const exports = needsSearch ? await findExportedNodes() : [];
  const source = await readStoryFile(path);
  const outline = createFileOutline(source.program, source.text, source.file);
  const format = await createFormatter(path, outline.style);
  const story = { outline, exports, storyId, name, draft };
  if (action !== 'save') {
    return {
      request,
      status: 'printed',
      text: `${await format(printWithImports(printStory(story)))}\n`,
    };
  }
  const code = printStory({
    ...story,
    resolveDataPath: (data) => findFreeSiblingPath(source.file, data),
  });
  const indexedFile = { path, storyId, index, indexers: await server.loadIndexers() };
  const newStoryId = await writeStory(
    source,
    { ...code, aliases: outline.aliases },
    format,
    indexedFile,
  );
  return {
    request,
    status: 'saved',
    path: source.file,
    exportName: code.exportName,
    storyId: newStoryId,
  };
}

/** Requests run serially: concurrent requests would both append to the same original text. */
let requestQueue: Promise<unknown> = Promise.resolve();

/**
 * Appends a story to the current story's file, or only prints it. The request is untrusted (any
 * script on the page can send it), so it contains data only: no path and no code.
 */
export function saveStory(
  request: SaveStoryRequest,
  server: StorybookServer,
): Promise<SaveStoryReply> {
  const reply = requestQueue
    .then(() => handleSaveRequest(request, server))
    .catch((error: Error): SaveStoryReply => {
      const cause = String(error?.message).replace('[recoil-stage] ', '');
      const message = request.action === 'save' ? `Nothing was saved. ${cause}` : cause;
      return { request: request.request, status: 'failed', message };
    });
  requestQueue = reply;
  return reply;
}

/** Returns the `<script>` element that embeds the `ProjectOutline` in a static build. */
export async function renderProjectOutlineTag(): Promise<string> {
  const json = JSON.stringify(await createProjectOutline()).replaceAll('<', '\\u003c');
  return `<script type="application/json" id="${PROJECT_OUTLINE_ID}">${json}</script>`;
}
