import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { getRealPath, getRelativePath } from '../../files';
import { CommandError, formatCount } from '../command';
import { formatNewFile, type FileChange } from '../file-changes';
import { hasAddon } from '../init/config-edits';
import { rendersRouter } from '../init/existing-routers';
import type { Project } from '../project';
import { defineProjectCommand, type ProjectContext } from '../project-command';
import { findConnectedComponents, findComponentsWithStories } from './components';
import { LocalProviders } from './local-providers';
import { createStoryFile } from './story-file';
import { StoryPaths } from './story-path';

function selectFiles({ root, sourceFiles }: Project, paths: string[]): string[] {
  const selections = paths.map((path) => {
    const selection = getRealPath(resolve(root, path));
    if (!existsSync(selection)) throw new CommandError(`The path "${path}" does not exist.`);
    if (`${selection}/`.startsWith(`${root}/`)) return `${selection}/`;
    throw new CommandError(`The path "${path}" is outside the project, ${root}.`);
  });
  return sourceFiles.filter(
    (file) =>
      paths.length === 0 || selections.some((selection) => `${file}/`.startsWith(selection)),
  );
}

async function runStories({ project, paths, output, applyChanges }: ProjectContext): Promise<void> {
  const toPath = (file: string): string => getRelativePath(project.root, file);
  const { components = [], appRoots = [] } = Object.groupBy(
    findConnectedComponents(project, selectFiles(project, paths)),
    ({ declaration }) => (rendersRouter(project, declaration) ? 'appRoots' : 'components'),
  );
  const componentsWithStories = findComponentsWithStories(project);
  const unreadableStory = project.storyFiles.find((file) => project.graph.parseErrors.has(file));
  if (unreadableStory) {
    throw new CommandError(
      `Cannot determine the component of ${toPath(unreadableStory)}: ` +
        `${project.graph.parseErrors.get(unreadableStory)}. Fix it first. No file was changed.`,
    );
  }

  const providers = new LocalProviders(project);
  const storyPaths = new StoryPaths(project);
  const changes: FileChange[] = [];
  const notes = appRoots.map(
    ({ name, declaration }) =>
      `Skipped <${name}> in ${toPath(declaration.module.file)}: it mounts the app's router.`,
  );
  for (const component of components.filter(
    ({ declaration }) => !componentsWithStories.has(declaration),
  )) {
    const file = storyPaths.choosePath(component);
    const { text, omissions } = createStoryFile(project, providers, component, file);
    changes.push(await formatNewFile(file, text));
    notes.push(...omissions.map((omission) => `Omitted from ${toPath(file)}: ${omission}.`));
  }
  applyChanges(changes);

  const unindexed = changes.filter(({ file }) => !storyPaths.isIndexed(file));
  if (unindexed.length > 0) {
    notes.push(
      `Storybook will not find ${formatCount(unindexed.length, 'new file')}, such as ${toPath(unindexed[0].file)}. ` +
        `Add a glob to "stories" in ${toPath(project.mainFile)}.`,
    );
  }
  for (const note of notes) output.log(note);
  output.log(
    `Found ${formatCount(components.length, 'connected component')}: ` +
      `${changes.length} without a story, ${components.length - changes.length} with one.`,
  );
  if (!hasAddon(project))
    output.log(`${toPath(project.mainFile)} does not list the addon. Next: npx recoil-stage init`);
  else if (changes.length > 0)
    output.log('Next: start Storybook, and run "npx recoil-stage check <its URL>"');
}

export const storiesCommand = defineProjectCommand({
  name: 'stories',
  summary: 'Write a generated story for each component that reads state.',
  description: `Writes a story file, with one generated story, for each exported component that reads
state and has no story. Paths limit it to those files and directories.`,
  acceptsPaths: true,
  run: runStories,
});
