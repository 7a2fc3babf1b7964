import { getRelativePath, readText } from '../../files';
import {
  addImportStatement,
  appendItem,
  appendToArrayProperty,
  findConfigObject,
  findDefaultExport,
  getLineBreak,
  insertText,
  quoteInModuleStyle,
  resolveLiteral,
} from '../analysis/config-syntax';
import { findNodes, findProperty, getName, applyEdits, type TextEdit } from '../../syntax';
import type { SourceModule } from '../analysis/source-module';
import { CommandError } from '../command';
import type { FileChange } from '../file-changes';
import type { Project } from '../project';

/** An edit to one config file. `undefined` stands for an edit that the file's form does not allow. */
type CreateEdits = (module: SourceModule) => (TextEdit | undefined)[];

function editConfig(
  project: Project,
  file: string,
  manualStep: string,
  createEdits: CreateEdits,
): FileChange[] {
  const module = project.graph.getModule(file);
  const isUtf8 = !readText(file)?.includes('\uFFFD');
  const edits = module && isUtf8 ? createEdits(module) : [undefined];
  if (!module || edits.includes(undefined)) {
    const reason = isUtf8
      ? (project.graph.parseErrors.get(file) ??
        'it does not export a plain object with a literal list')
      : 'it is not UTF-8';
    throw new CommandError(
      `Cannot edit ${getRelativePath(project.root, file)}: ${reason}. No file was changed. ` +
        `${manualStep} Then run "recoil-stage init" again.`,
    );
  }
  if (edits.length === 0) return [];
  return [{ file, previousText: module.text, text: applyEdits(module.text, edits as TextEdit[]) }];
}

/** Whether the module names a package or a file in a string, as opposed to a comment. */
const hasStringLiteral = (module: SourceModule, pattern: RegExp): boolean =>
  findNodes(module.program, 'StringLiteral').some(({ value }) => pattern.test(value));

export function hasAddon({ graph, mainFile, packageName }: Project): boolean {
  const module = graph.getModule(mainFile);
  return !!module && hasStringLiteral(module, new RegExp(`^${packageName}(/preset)?$`));
}

export function addAddon(project: Project): FileChange[] {
  const { packageName } = project;
  return editConfig(
    project,
    project.mainFile,
    `Add '${packageName}' to its "addons".`,
    (module) => {
      if (hasAddon(project)) return [];
      const config = findConfigObject(module);
      return [
        config &&
          appendToArrayProperty(module, config, 'addons', quoteInModuleStyle(module, packageName)),
      ];
    },
  );
}

export function addVitePlugin(project: Project, file: string): FileChange[] {
  const specifier = `${project.packageName}/vite`;
  const manualStep = `Add recoilStage(), the default export of '${specifier}', to its "plugins".`;
  return editConfig(project, file, manualStep, (module) => {
    if (hasStringLiteral(module, /^recoil(-stage)?\/vite$/)) return [];
    const config = findConfigObject(module);
    return [
      addImportStatement(module, 'recoilStage', specifier),
      config && appendToArrayProperty(module, config, 'plugins', 'recoilStage()'),
    ];
  });
}

/** A CSF factories preview ignores the addons of the main file. */
function addPreviewAddon(project: Project, module: SourceModule): (TextEdit | undefined)[] {
  const exported = findDefaultExport(module);
  const usesFactories =
    exported?.type === 'CallExpression' && getName(exported.callee) === 'definePreview';
  if (!usesFactories || hasStringLiteral(module, /^recoil(-stage)?\/preview$/)) return [];
  const config = findConfigObject(module);
  return [
    addImportStatement(module, 'recoilStage', `${project.packageName}/preview`),
    config && appendToArrayProperty(module, config, 'addons', 'recoilStage()'),
  ];
}

function addDecorator(
  module: SourceModule,
  decorator: string,
  isInnermost: boolean,
): TextEdit | undefined {
  const config = findConfigObject(module);
  const property = config
    ? findProperty(config, 'decorators')
    : module.declarations.get('decorators')?.value;
  const decorators = property && resolveLiteral(module, property);
  if (decorators?.type === 'ArrayExpression') {
    return isInnermost
      ? insertText(decorators.start! + 1, `${decorator}, `)
      : appendItem(module, decorators, decorator);
  }
  if (findDefaultExport(module)) {
    return config && appendToArrayProperty(module, config, 'decorators', decorator);
  }
  if (decorators || module.exports.has('decorators') || module.starExports.length > 0)
    return undefined;
  const lineBreak = getLineBreak(module);
  return insertText(
    module.text.length,
    `${lineBreak}export const decorators = [${decorator}];${lineBreak}`,
  );
}

/**
 * Registers `withProviders` in the preview file, unless `specifier` is undefined. It goes around the
 * other decorators, or with `isInnermost` inside them.
 */
export function editPreview(
  project: Project,
  file: string,
  specifier: string | undefined,
  isInnermost: boolean,
): FileChange[] {
  const manualStep = `Add withProviders from '${specifier}' to its "decorators".`;
  return editConfig(project, file, manualStep, (module) => {
    const addonEdits = addPreviewAddon(project, module);
    if (!specifier || hasStringLiteral(module, /^\.\/providers(\.[jt]sx?)?$/)) return addonEdits;
    const isNameTaken =
      module.declarations.has('withProviders') || module.imports.has('withProviders');
    const name = isNameTaken ? 'withAppProviders' : 'withProviders';
    const clause = isNameTaken ? `{ withProviders as ${name} }` : `{ ${name} }`;
    return [
      ...addonEdits,
      addImportStatement(module, clause, specifier),
      addDecorator(module, name, isInnermost),
    ];
  });
}

export const printPreviewFile = (
  { storybookTypesPackage }: Project,
  specifier: string | undefined,
): string =>
  (storybookTypesPackage ? `import type { Preview } from '${storybookTypesPackage}';\n` : '') +
  `import { withProviders } from '${specifier}';

const preview${storybookTypesPackage ? ': Preview' : ''} = {
  decorators: [withProviders],
};

export default preview;
`;
