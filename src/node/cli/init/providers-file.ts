import type * as t from '@babel/types';
import { CodeCopier, type Scope } from '../analysis/code-copier';
import {
  isDeclaration,
  isFromPackage,
  RECOIL_PACKAGE,
  type Binding,
  type PackageExport,
} from '../analysis/module-graph';
import { findExportName, getSourceText, type Declaration } from '../analysis/source-module';
import {
  copyWrapper,
  findAttribute,
  formatLocation,
  printOmissions,
  printWrappers,
  type Wrapper,
} from '../analysis/wrappers';
import { hasDependency } from '../dependencies';
import type { Project } from '../project';
import type { AppTree } from './app-entry';
import { TreeWalker, type TreeLayer } from './app-tree';
import { containsCache, QueryCaches } from './query-caches';
import { copySetupStatements, printSideEffectImports } from './side-effect-imports';
import { findInstalledRouter, printStoryRouter, isRouter, ROUTER_NAMES } from './story-router';

const PROVIDER_NAME = /Provider|Context$|Config$|Boundary|Theme|^Suspense$|^(Grommet|Elements)$/;
/** Siblings of the app that components rely on: global styles, toasts and bridges to the state. */
const SUPPORT_NAME =
  /CssBaseline|CSSReset|Normalize|^Global$|Styles?$|Nexus|RecoilOutside|Toaster|ToastContainer/;

/** Translates the layers of the app's tree into the wrappers of `providers.tsx`. */
class ProvidersBuilder {
  readonly omissions: string[] = [];
  readonly copier: CodeCopier;
  readonly wrappers: Wrapper[] = [];
  readonly caches: QueryCaches;
  readonly visitedModules = new Set<Scope['module']>();
  private readonly inlinedComponents = new Set<Binding>();
  router: PackageExport | undefined;
  readonly reportOmission = (description: string): void => void this.omissions.push(description);

  constructor(
    private readonly project: Project,
    file: string,
    tree: AppTree | undefined,
    private readonly hasOuterRouter: boolean,
  ) {
    const reservedNames = [
      'Providers',
      'withProviders',
      'children',
      'Story',
      'route',
      'ProvidersProps',
      ...ROUTER_NAMES,
    ];
    this.copier = new CodeCopier(project.graph, file, reservedNames, tree?.entry.file);
    this.caches = new QueryCaches(project.graph, this.copier);
    if (tree) this.visitedModules.add(tree.entry);
  }

  /** Returns what `component` renders around its children, also through its own components. */
  private getRenderedBindings(
    component: Declaration,
    ancestors: Binding[] = [component],
  ): { binding: Binding; tag: string }[] {
    const { graph } = this.project;
    const layers = new TreeWalker(graph).walkComponent(component);
    return layers.flatMap(({ binding, element, scope, hasChildren }) => {
      if (!binding || !hasChildren) return [];
      const own = { binding, tag: getSourceText(scope.module, element.name) };
      return isDeclaration(binding) && !ancestors.includes(binding)
        ? [own, ...this.getRenderedBindings(binding, [...ancestors, binding])]
        : [own];
    });
  }

  addLayer(layer: TreeLayer): void {
    const { binding, element, scope, hasChildren } = layer;
    this.visitedModules.add(scope.module);
    if (isRouter(binding)) this.addRouter(binding);
    else if (isFromPackage(binding, RECOIL_PACKAGE)) this.omitRootProps(layer);
    else if (binding && hasChildren)
      this.addWrapper(layer, binding, getSourceText(scope.module, element.name));
    for (const sibling of layer.siblings) this.addSibling(sibling, scope);
  }

  addRouter(router: PackageExport): void {
    if (this.hasOuterRouter) return;
    if (!this.router) this.wrappers.push({ tag: 'StoryRouter', attributes: ['route={route}'] });
    this.router ??= router;
  }

  /** The story's stage replaces the app's `RecoilRoot`. */
  private omitRootProps({ element, scope }: TreeLayer): void {
    if (!findAttribute(element, 'initializeState')) return;
    this.reportOmission(
      `initializeState of <RecoilRoot> (${formatLocation(scope, element)}); use a fixture instead`,
    );
  }

  private addWrapper(layer: TreeLayer, binding: Binding, tag: string): void {
    const { element, scope } = layer;
    const rendered = isDeclaration(binding) ? this.getRenderedBindings(binding) : [];
    const isBoundary =
      isDeclaration(binding) &&
      /getDerivedStateFromError|componentDidCatch/.test(
        getSourceText(binding.module, binding.value),
      );
    const needsInlining =
      rendered.some((inner) => isRouter(inner.binding) || containsCache(inner.binding)) ||
      (isDeclaration(binding) && !findExportName(binding) && rendered.length > 0 && !isBoundary);
    if (needsInlining && !this.inlinedComponents.has(binding)) {
      this.inlinedComponents.add(binding);
      for (const inner of new TreeWalker(this.project.graph).walkComponent(binding as Declaration))
        this.addLayer(inner);
      return;
    }
    const providesContext = rendered.some((inner) => /Provider|Context$/.test(inner.tag));
    if (
      isBoundary ||
      providesContext ||
      PROVIDER_NAME.test(tag) ||
      PROVIDER_NAME.test(binding.name)
    ) {
      const replacements = containsCache(binding)
        ? this.caches.replaceClient(layer, binding)
        : undefined;
      const wrapper = copyWrapper(this.copier, element, scope, this.reportOmission, replacements);
      if (wrapper) this.wrappers.push(wrapper);
      if (binding.name === 'SWRConfig') this.wrappers.push(...this.caches.createSwrWrapper());
    } else if (isDeclaration(binding)) {
      this.reportOmission(
        `<${tag}> (${formatLocation(scope, element)}), which provides no context`,
      );
    }
  }

  private addSibling(sibling: t.JSXElement, scope: Scope): void {
    const tag = getSourceText(scope.module, sibling.openingElement.name);
    if (!/^[A-Z]/.test(tag)) return;
    const code = SUPPORT_NAME.test(tag) && this.copier.copy(sibling, scope);
    if (!code)
      return this.reportOmission(
        `<${tag}> (${formatLocation(scope, sibling)}), which is rendered beside the pages`,
      );
    if (this.wrappers.at(-1)?.tag !== '') this.wrappers.push({ tag: '' });
    (this.wrappers.at(-1)!.siblings ??= []).push(code);
  }
}

/** Returns the text of `providers.tsx`, and what it leaves out of the app's tree. */
export function createProvidersFile(
  project: Project,
  file: string,
  tree: AppTree | undefined,
  existingRouter: 'preview' | 'stories' | undefined,
): { text: string; omissions: string[] } {
  const builder = new ProvidersBuilder(project, file, tree, existingRouter === 'preview');
  const { copier, wrappers, omissions } = builder;
  copier.addJsxImport();
  const reactNode = copier.addNamedImport('ReactNode', 'react', true);
  const typesPackage = project.storybookTypesPackage;
  const typeName = typesPackage
    ? copier.addNamedImport('Decorator', typesPackage, true)
    : copier.addNamedImport('ComponentType', 'react', true);
  tree?.layers.forEach((layer) => builder.addLayer(layer));
  const installedRouter = findInstalledRouter(project);
  if (installedRouter) builder.addRouter(installedRouter);
  if (hasDependency(project.root, 'swr')) wrappers.push(...builder.caches.createSwrWrapper());

  if (existingRouter === 'preview')
    omissions.push('a router, because the preview has one. That router ignores parameters.route');

  const router = builder.router && printStoryRouter(project, copier, builder.router);
  const storybookEntry = `${project.packageName}/storybook`;
  const routeField = router
    ? `\n  route: ${copier.addNamedImport('StoryRoute', storybookEntry, true)};`
    : '';
  const routeAttribute = router
    ? ` route={${copier.addNamedImport('getStoryRoute', storybookEntry)}(context)}`
    : '';
  const body = [...copier.bodyStatements, ...builder.caches.statements].map(
    (statement) => `  ${statement}\n`,
  );
  // Some providers type their children as one element.
  const content = printWrappers(
    wrappers.at(-1)?.tag === '' ? wrappers : [...wrappers, { tag: '' }],
    '{children}',
    '    ',
  );
  const setupStatements = copySetupStatements(project, builder.visitedModules, copier);
  const imports = [
    ...printSideEffectImports(project, builder.visitedModules, file, builder.reportOmission),
    ...copier.printImports(),
  ];
  let decoratorBody = `(\n  <Providers${routeAttribute}>\n    <Story />\n  </Providers>\n)`;
  if (router && existingRouter === 'stories') {
    omissions.push(
      'these providers from stories without parameters.recoil, because some mount their own router',
    );
    decoratorBody = `context.parameters.recoil ? ${decoratorBody} : <Story />`;
  }
  const sections = [
    [
      "// The app's providers, for every story. `recoil-stage init` wrote this file and never replaces it.",
      ...printOmissions(omissions),
      ...imports,
    ].join('\n'),
    ...copier.topLevelStatements,
    setupStatements.join('\n'),
    `interface ProvidersProps {${routeField}\n  children: ${reactNode};\n}`,
    router,
    `function Providers({ ${router ? 'route, ' : ''}children }: ProvidersProps) {\n${body.join('')}  return (\n${content}\n  );\n}`,
    typesPackage
      ? `export const withProviders: ${typeName} = (Story${router ? ', context' : ''}) => ${decoratorBody};`
      : `export const withProviders = (Story: ${typeName}${router ? `, context: Parameters<typeof ${copier.addNamedImport('getStoryRoute', storybookEntry)}>[0]` : ''}) => ${decoratorBody};`,
  ];
  return { text: `${sections.filter(Boolean).join('\n\n')}\n`, omissions };
}
