import { extractTypes } from '../../type-extraction';
import { getRelativePath } from '../../files';
import { CommandError, formatCount, type Output } from '../command';
import { hasDependency } from '../dependencies';
import { formatNewFile, type Plan } from '../file-changes';
import { findConfigFile, type Project } from '../project';
import { defineProjectCommand, type ProjectContext } from '../project-command';
import { findAppTree } from './app-entry';
import { addAddon, editPreview, printPreviewFile } from './config-edits';
import { findExistingRouter } from './existing-routers';
import { planHtmlFiles } from './html-files';
import { createProvidersFile } from './providers-file';
import { getJestSteps, planVitest } from './test-runners';

async function planPreview(project: Project): Promise<Plan> {
  const { root, configDirectory, graph } = project;
  const plan: Plan = { changes: [], notes: [] };
  const existingFile = findConfigFile(`${configDirectory}/providers`);
  const providersFile = existingFile ?? `${configDirectory}/providers.tsx`;
  const providersPath = getRelativePath(root, providersFile);
  const existingRouter = existingFile ? undefined : findExistingRouter(project);
  if (!existingFile) {
    const tree = findAppTree(project);
    const { text, omissions } = createProvidersFile(project, providersFile, tree, existingRouter);
    plan.changes.push(await formatNewFile(providersFile, text), ...planHtmlFiles(project));
    if (!tree)
      plan.notes.push(
        `The app's entry was not found. Add the app's providers to ${providersPath}.`,
      );
    plan.notes.push(...omissions.map((omission) => `Omitted from ${providersPath}: ${omission}.`));
  }

  const previewFile = findConfigFile(`${configDirectory}/preview`);
  const newPreviewFile = `${configDirectory}/preview.ts`;
  const hasDecorator = !existingFile || graph.getModule(existingFile)?.exports.has('withProviders');
  const specifier = hasDecorator
    ? graph.resolver.createSpecifier(providersFile, newPreviewFile)
    : undefined;
  if (!specifier) plan.notes.push(`Kept ${providersPath}, which does not export withProviders.`);
  if (previewFile)
    plan.changes.push(
      ...editPreview(project, previewFile, specifier, existingRouter === 'preview'),
    );
  else if (specifier)
    plan.changes.push(await formatNewFile(newPreviewFile, printPreviewFile(project, specifier)));
  return plan;
}

/** Runs the extraction that Storybook and Vitest run, which also fills their cache. */
async function verifyTypes({ root }: Project, consumers: string, output: Output): Promise<void> {
  output.log("Reading the app's types, which takes about as long as tsc...");
  const { types, note } = await extractTypes({ root });
  if (!types)
    throw new CommandError(`The configs are ready, but types do not reach ${consumers}. ${note}`);
  output.log(`The types of ${formatCount(types.nodes.length, 'node')} reach ${consumers}.`);
  if (types.unread.length > 0) {
    output.log(
      `Cannot read ${formatCount(types.unread.length, 'node')}. "recoil-stage types" lists them.`,
    );
  }
}

async function runInit({ project, output, isDryRun, applyChanges }: ProjectContext): Promise<void> {
  const hasVitest = hasDependency(project.root, 'vitest');
  const plans: Plan[] = [{ changes: addAddon(project), notes: [] }, await planPreview(project)];
  if (hasVitest) plans.push(await planVitest(project));
  const changes = plans.flatMap((plan) => plan.changes);

  applyChanges(changes);
  if (changes.length === 0) output.log('The project is already set up.');
  for (const note of [...plans.flatMap(({ notes }) => notes), ...getJestSteps(project)])
    output.log(note);
  if (isDryRun) return;
  await verifyTypes(project, hasVitest ? 'Storybook and Vitest' : 'Storybook', output);
  output.log('Next: npx recoil-stage stories');
}

export const initCommand = defineProjectCommand({
  name: 'init',
  summary: "Set up Storybook and Vitest, with the app's providers.",
  description: `Adds the addon to Storybook and the plugin to Vitest, and writes providers.tsx from
the app's own tree. It never replaces a file or text, so it can be run again.`,
  run: runInit,
});
