import { CodeCopier } from '../analysis/code-copier';
import { printOmissions, printWrappers } from '../analysis/wrappers';

import type { Project } from '../project';
import type { Component } from './components';
import type { LocalProviders } from './local-providers';
import { findRouteParams, usesAppRouter } from './route-params';

/** Returns the text of a story file for `component`, and what the story needs but lacks. */
export function createStoryFile(
  project: Project,
  providers: LocalProviders,
  { declaration, name, exportName }: Component,
  file: string,
): { text: string; omissions: string[] } {
  const { graph, storybookTypesPackage } = project;
  const copier = new CodeCopier(graph, file, ['meta', 'Generated', 'Story', 'withLocalProviders']);
  const hasTypes = !!storybookTypesPackage;
  const importType = (type: string): string =>
    copier.addNamedImport(type, storybookTypesPackage!, true);
  const types = hasTypes ? ['Meta', 'StoryObj'].map(importType) : [];
  const specifier = graph.resolver.createSpecifier(declaration.module.file, file);
  const component = copier.addImport(name, { specifier, importedName: exportName });
  const [metaType = '', storyType = ''] = types.map((type) => `: ${type}<typeof ${component}>`);

  const omissions: string[] = [];
  const wrappers = providers.createWrappers(declaration, copier, (omission) =>
    omissions.push(omission),
  );
  if (wrappers.length > 0) copier.addJsxImport();
  const body = copier.bodyStatements.map((statement) => `  ${statement}\n`).join('');
  const printSignature = (): string =>
    hasTypes
      ? `: ${importType('Decorator')} = (Story)`
      : ` = (Story: ${copier.addNamedImport('ComponentType', 'react', true)})`;
  const decorator =
    wrappers.length > 0 &&
    `const withLocalProviders${printSignature()} => {
${body}  return (
${printWrappers(wrappers, '<Story />', '    ')}
  );
};`;

  const reachable = graph.findReachable([declaration]);
  const routeParams = findRouteParams(graph, reachable);
  const parameters = ["recoil: { unmocked: 'generate' }"];
  if (routeParams.length > 0) parameters.push(`route: { path: '/:${routeParams.join('/:')}' }`);
  if (usesAppRouter(graph, reachable)) parameters.push('nextjs: { appDirectory: true }');
  const sections = [
    [...printOmissions(omissions), ...copier.printImports()].join('\n'),
    ...copier.topLevelStatements,
    decorator,
    `const meta${metaType} = {
  component: ${component},${decorator ? '\n  decorators: [withLocalProviders],' : ''}
  parameters: {${parameters.map((parameter) => `\n    ${parameter},`).join('')}
  },
};`,
    'export default meta;',
    `export const Generated${storyType} = {};`,
  ];
  return { text: `${sections.filter(Boolean).join('\n\n')}\n`, omissions };
}
