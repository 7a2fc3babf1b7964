import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { posix, resolve } from 'node:path';
import type { DevServerActions, TypesDelivery } from '../../../devtools/protocol';
import { getDistPath } from '../../dist-path';
import { canAffectTypes, TypesSource, type RecoilStageOptions } from '../../type-extraction';
import { excludeFromPreBundling, shouldAliasRecoil, withRecoilAlias } from '../dedupe';
import { detectHost, resolveProjectPaths } from '../plugin';
import type { ViteConfig, ViteServer } from '../types';
import { createEndpoint, type Action } from './endpoint';
import { Project } from './project';

const CLIENT_URL = '/@recoil-stage/devtools';
const ENDPOINT = '__recoil-stage/';

/** Reloading the page would lose its recording, so the token outlives a restart after a config change. */
const TOKEN_KEY = Symbol.for('recoil-stage/devtools-token');

interface ModuleNode {
  url: string;
  file: string | null;
  lastHMRTimestamp: number;
  transformResult: { code: string } | null;
}

type ModuleGraph = { idToModuleMap: Map<string, ModuleNode> };

/** The part of Vite's dev server that the devtools use. `environments` exists from Vite 6. */
interface DevServer extends Pick<ViteServer, 'watcher'> {
  config: { root: string; base: string };
  middlewares: {
    use(
      path: string,
      handler: (request: IncomingMessage, response: ServerResponse) => unknown,
    ): void;
  };
  moduleGraph: ModuleGraph;
  environments?: { client: { moduleGraph: ModuleGraph } };
}

function findModules(
  server: DevServer,
  project: Project,
  source: unknown,
): DevServerActions['find-modules'][1] {
  if (typeof source !== 'string' || source === '')
    throw new Error('The request has no source to find.');
  const { idToModuleMap } = (server.environments?.client ?? server).moduleGraph;
  return [...idToModuleMap.values()].flatMap(({ url, file, lastHMRTimestamp, transformResult }) => {
    const path = file && project.toProjectPath(file);
    if (!path || !transformResult?.code.includes(source)) return [];
    // After a hot update, the page has imported the module with this query.
    const query = lastHMRTimestamp > 0 ? `?t=${lastHMRTimestamp}` : '';
    return [{ file: path, url: posix.join(server.config.base, url) + query }];
  });
}

/** Extracts the types when the drawer first opens, so that a closed drawer costs the server nothing. */
function createTypesAction(
  { config: { root }, watcher }: DevServer,
  options: RecoilStageOptions,
): Action {
  let source: TypesSource | undefined;
  watcher.on('all', (_event, path) => canAffectTypes(path) && source?.invalidate());
  return async (): Promise<TypesDelivery> => {
    if (options.types === false) return {};
    source ??= new TypesSource({ root, extras: [], projects: resolveProjectPaths(root, options) });
    const { types, note } = await source.getResult();
    return { types, note };
  };
}

/** Adds the State panel to the app's own dev server. It never applies to a build. */
export function createDevtoolsPlugin(options: RecoilStageOptions): { name: string } {
  const token = ((globalThis as { [TOKEN_KEY]?: string })[TOKEN_KEY] ??= randomUUID());
  const clientPath = getDistPath('devtools.js');
  let isActive = false;
  let base = '/';

  const plugin = {
    name: 'recoil-stage:devtools',
    apply: 'serve',
    enforce: 'pre',

    async config(config: ViteConfig): Promise<void> {
      const { isInVitest, isInStorybook } = await detectHost(config);
      isActive = !isInVitest && !isInStorybook;
      if (!isActive) return;
      const root = resolve(config.root ?? '.');
      const optimizeDeps = excludeFromPreBundling(config, root, options);
      // The panel's portals need `react-dom`, and Vite does not scan an excluded package.
      config.optimizeDeps = { ...optimizeDeps, include: [...optimizeDeps.include, 'react-dom'] };
      if (shouldAliasRecoil(root, options)) config.resolve = withRecoilAlias(config);
    },

    configResolved(config: { base: string; server: { fs: { allow: string[] } } }): void {
      base = config.base;
      // A linked package is outside the project root, where Vite does not serve files.
      if (isActive) config.server.fs.allow.push(posix.dirname(clientPath));
    },

    configureServer(server: DevServer): void {
      if (!isActive) return;
      const project = new Project(server.config.root);
      const actions: Record<keyof DevServerActions, Action> = {
        'save-recording': (body) => project.saveRecording(body),
        'save-story': (body) => project.saveStory(body),
        'find-modules': ({ source }) => findModules(server, project, source),
        'get-types': createTypesAction(server, options),
      };
      server.middlewares.use(base + ENDPOINT, createEndpoint(actions, token));
    },

    // Module scripts run in document order, so the devtools start before the app renders.
    transformIndexHtml: {
      order: 'pre',
      handler: () =>
        isActive
          ? [
              {
                tag: 'script',
                attrs: { type: 'module', src: CLIENT_URL },
                injectTo: 'head-prepend',
              },
            ]
          : [],
    },

    resolveId: (id: string) => (id === CLIENT_URL ? id : undefined),

    load(id: string): string | undefined {
      if (id !== CLIENT_URL) return undefined;
      const config = JSON.stringify({ endpoint: base + ENDPOINT, token });
      return [
        `import { installDevtoolsForVite } from ${JSON.stringify(clientPath)};`,
        `installDevtoolsForVite({ ...${config}, importModule: (url) => import(/* @vite-ignore */ url) });`,
      ].join('\n');
    },
  };
  return plugin;
}
