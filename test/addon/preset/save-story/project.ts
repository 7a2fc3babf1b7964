import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { createStage } from 'recoil-stage/fixtures';
import { loadCsf } from 'storybook/internal/csf-tools';
import { afterEach, beforeEach, onTestFinished } from 'vitest';
import { createStoryDraft } from '../../../../src/devtools/backend/save-story/draft';
import { StageSession, StoryHistory } from '../../../../src/devtools/backend';
import { setMockOrigin } from '../../../../src/devtools/backend/history/override';
import { saveStory } from '../../../../addon/preset/save-story';

export const repository = resolve('.');

// The dev server's working directory is the project's.
beforeEach(() => process.chdir(fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'recoil-stage-')))));
afterEach(() => {
  const project = process.cwd();
  process.chdir(repository);
  fs.rmSync(project, { recursive: true });
});

export function writeFiles(files) {
  for (const [path, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
  }
}

export const readText = (path) => fs.readFileSync(path, 'utf8');

export function linkPackages(...packages) {
  for (const name of packages) {
    fs.mkdirSync(dirname(join('node_modules', name)), { recursive: true });
    fs.symlinkSync(join(repository, 'node_modules', name), join('node_modules', name));
  }
}

const PLAIN = {
  isFunction: false,
  hasName: false,
  hasArgs: false,
  hasGlobals: false,
  hasParameters: false,
  hasRecoil: false,
  hasChanges: false,
  hasPlay: false,
  boundArgs: [],
};

/** The draft of a story that has read some nodes, and was then changed by `act`. */
export function createDraft({
  fixtures,
  options,
  reads = [],
  act,
  base,
  args = {},
  globals = {},
} = {}) {
  const stage = createStage(fixtures, options);
  onTestFinished(() => stage.dispose());
  const session = new StageSession(stage, new StoryHistory('story'), {
    base: { ...PLAIN, ...base },
  });
  onTestFinished(session.connect());
  for (const node of reads) stage.getLoadable(node);
  session.markStarted();
  act?.(stage, (node, mockValue) => stage.mock(node.key, setMockOrigin(mockValue, 'edit')));
  // It travels as JSON.
  return JSON.parse(JSON.stringify(createStoryDraft(session, { args, globals })));
}

/** Storybook's own parser, as its default indexer calls it. */
const csfIndexer = {
  test: /\.[jt]sx?$/,
  createIndex: async (fileName, options) =>
    loadCsf(readText(fileName), { ...options, fileName }).parse().indexInputs,
};

/** Asks the dev server to extend the story `Basic` of a file. */
export function requestSave(file, name, { draft }, more = {}) {
  const storyId = more.storyId ?? 'cart--basic';
  const index = { entries: { [storyId]: { importPath: `./${file}` }, ...more.otherEntries } };
  const request = { request: '1', storyId, name, draft, action: 'save', ...more };
  return saveStory(request, {
    readIndex: async () => index,
    loadIndexers: async () => [csfIndexer],
  });
}
