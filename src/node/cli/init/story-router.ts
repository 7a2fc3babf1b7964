import type { CodeCopier } from '../analysis/code-copier';
import { isFromPackage, type Binding, type PackageExport } from '../analysis/module-graph';
import { hasDependency, isVersionBelow } from '../dependencies';
import type { Project } from '../project';

export const ROUTER_PACKAGE = /^(react-router(-dom)?(\/dom)?|@tanstack\/react-router)$/;
const ROUTER_ELEMENT = /^((Browser|Hash|Memory|Static|unstable_History)?Router|RouterProvider)$/;

export const isRouter = (binding: Binding | undefined): binding is PackageExport =>
  isFromPackage(binding, ROUTER_PACKAGE) && ROUTER_ELEMENT.test(binding.name);

/** The names that `printStoryRouter` declares. */
export const ROUTER_NAMES = ['StoryRouter', 'StoryContent', 'StoryOutlet'];

/** Returns the router of an app whose tree does not show one. */
export function findInstalledRouter({ root }: Project): PackageExport | undefined {
  const name = ['react-router-dom', 'react-router', '@tanstack/react-router', 'next'].find((name) =>
    hasDependency(root, name),
  );
  if (!name) return undefined;
  const hasDataRouter = name.startsWith('@tanstack') || !isVersionBelow(root, name, 7);
  return { packageSpecifier: name, name: hasDataRouter ? 'RouterProvider' : 'Router' };
}

/** Storybook's Next framework supplies a router, which only lacks the story's parameters. */
function printNextRouter(copier: CodeCopier): string {
  const importContext = (name: string, module: string): string =>
    copier.addNamedImport(name, `next/dist/shared/lib/${module}.shared-runtime`);
  const routerContext = importContext('RouterContext', 'router-context');
  const paramsContext = importContext('PathParamsContext', 'hooks-client-context');
  const [useContext, useMemo] = ['useContext', 'useMemo'].map((name) =>
    copier.addNamedImport(name, 'react'),
  );
  return `function StoryRouter({ route, children }: ProvidersProps) {
  const base = ${useContext}(${routerContext});
  const router = ${useMemo}(
    () => base && { ...base, asPath: route.url, query: route.params },
    [base, route],
  );
  if (route.url === '/') return <>{children}</>;
  return (
    <${routerContext}.Provider value={router}>
      <${paramsContext}.Provider value={route.params}>{children}</${paramsContext}.Provider>
    </${routerContext}.Provider>
  );
}`;
}

/** Returns the code of `StoryRouter`: an in-memory router at the story's `parameters.route`. */
export function printStoryRouter(
  project: Project,
  copier: CodeCopier,
  router: PackageExport,
): string {
  const specifier = router.packageSpecifier.replace(/\/dom$/, '');
  const importFromRouter = (name: string): string => copier.addNamedImport(name, specifier);
  const importFromReact = (name: string): string => copier.addNamedImport(name, 'react');
  if (specifier === 'next') return printNextRouter(copier);
  const header = `function StoryRouter({ route: { path, url }, children }: ProvidersProps) {`;

  if (router.name !== 'RouterProvider') {
    const [memoryRouter, route] = ['MemoryRouter', 'Route'].map(importFromRouter);
    const routes = isVersionBelow(project.root, specifier, 6)
      ? `<${route} path={[path, '/']}>{children}</${route}>`
      : `<${importFromRouter('Routes')}>
        <${route} path={\`\${path}/*\`} element={children} />
        <${route} path="*" element={children} />
      </${importFromRouter('Routes')}>`;
    return `${header}
  return (
    <${memoryRouter} initialEntries={[url]}>
      ${routes}
    </${memoryRouter}>
  );
}`;
  }

  const createRouter = specifier.startsWith('@tanstack')
    ? `{
    const root = ${importFromRouter('createRootRoute')}({ component: StoryOutlet, notFoundComponent: () => null });
    const page = ${importFromRouter('createRoute')}({ getParentRoute: () => root, path: path.replaceAll(':', '$') || '/' });
    const history = ${importFromRouter('createMemoryHistory')}({ initialEntries: [url] });
    return ${importFromRouter('createRouter')}({ routeTree: root.addChildren([page]), history });
  }`
    : `{
    const routes = [\`\${path}/*\`, '*'].map((pattern) => ({ path: pattern, element: <StoryOutlet /> }));
    return ${importFromRouter('createMemoryRouter')}(routes, { initialEntries: [url] });
  }`;
  return `// The router is created once, so the story reaches it through a context.
const StoryContent = ${importFromReact('createContext')}<ProvidersProps['children']>(null);
const StoryOutlet = () => <>{${importFromReact('useContext')}(StoryContent)}</>;

${header}
  const [router] = ${importFromReact('useState')}(() => ${createRouter});
  return (
    <StoryContent.Provider value={children}>
      <${importFromRouter('RouterProvider')} router={router} />
    </StoryContent.Provider>
  );
}`;
}
