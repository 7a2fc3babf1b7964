import { readText } from '../../files';
import { isDeclaration, isFromPackage } from '../analysis/module-graph';
import type { Declaration } from '../analysis/source-module';
import { isVersionBelow } from '../dependencies';
import { findConfigFile, type Project } from '../project';
import { isRouter } from './story-router';

/** Whether a Storybook file mounts a router: itself, through a decorator of the app or with an addon. */
function mountsRouter({ graph }: Project, file: string | undefined): boolean {
  const module = file && /router|decorator/i.test(readText(file)!) && graph.getModule(file);
  if (!module) return false;
  const references = graph.findReferences(module, module.program);
  const roots = references.map(({ binding }) => binding).filter(isDeclaration);
  return [
    ...references,
    ...graph.findReachable(roots).flatMap((found) => graph.getReferences(found)),
  ].some(({ binding }) => isRouter(binding) || isFromPackage(binding, /^storybook-.*router/));
}

/** Whether `component` renders a router that throws inside the one of `providers.tsx`. */
export function rendersRouter({ root, graph }: Project, component: Declaration): boolean {
  return graph
    .findReachable([component], (_target, { element }) => !!element)
    .flatMap((declaration) => graph.getReferences(declaration))
    .some(
      ({ binding, element }) =>
        element &&
        isRouter(binding) &&
        binding.packageSpecifier.startsWith('react-router') &&
        !isVersionBelow(root, binding.packageSpecifier, 6),
    );
}

/** Returns where the Storybook already has a router. React Router throws inside a second one. */
export function findExistingRouter(project: Project): 'preview' | 'stories' | undefined {
  if (mountsRouter(project, findConfigFile(`${project.configDirectory}/preview`))) return 'preview';
  return project.storyFiles.some((file) => mountsRouter(project, file)) ? 'stories' : undefined;
}
