/** The global that the addon's preset sets to the paths of Storybook's static files. */
export const STATIC_FILES_KEY = '__RECOIL_STAGE_STATIC_FILES__';

/** What Storybook, Vitest's browser mode and hot reloading request from their own server. */
const TOOL_PATH =
  /\/storybook-server-channel$|\/sb-[a-z-]+\/|\/__webpack_hmr$|\.hot-update\.js(on)?$|\/(@vite|@fs|@id|node_modules)\/|\/__(vite|vitest|nextjs)[_/]|\/virtual:/;

/** Storybook's own files, relative to the preview. An app may have the same names elsewhere. */
const STORYBOOK_FILE = /^((index|stories|project)\.json|iframe\.html|services\/.*\.json)$/;

/** An imported asset: in a Vite build, in a webpack build, and on Vite's dev server. */
const BUNDLED_ASSET = /^(assets\/[^/]+-[\w-]{8}|static\/media\/.+|src\/.+)\.\w+$/;

const TOOL_GLOBALS = [
  '__STORYBOOK_PREVIEW__',
  '__STORYBOOK_ADDONS_CHANNEL__',
  '__vitest_browser__',
];

function isListedFile(encodedPath: string): boolean {
  const staticPaths = Reflect.get(globalThis, STATIC_FILES_KEY) as string[] | undefined;
  return !!staticPaths?.some((staticPath) => {
    const encoded = encodeURI(staticPath);
    return encoded === encodedPath || (encoded.endsWith('/') && encodedPath.startsWith(encoded));
  });
}

const isStaticFile = (relativePath: string): boolean =>
  STORYBOOK_FILE.test(relativePath) ||
  BUNDLED_ASSET.test(relativePath) ||
  isListedFile(`/${relativePath}`);

/** Whether the request is for Storybook's or Vitest's own server, and not for the app's backend. */
export function isDevServerRequest(method: string, url: string): boolean {
  const page = globalThis.location as Location | undefined;
  if (!page || !TOOL_GLOBALS.some((name) => name in globalThis)) return false;
  const [, host, path] = /^\w+:\/\/([^/?#]*)([^?#]*)/.exec(url) ?? [];
  if (host !== page.host) return false;
  if (TOOL_PATH.test(path)) return true;
  const directory = page.pathname.replace(/[^/]*$/, '');
  const isRead = method === 'GET' || method === 'HEAD';
  const isBesidePreview = path.startsWith(directory) && isStaticFile(path.slice(directory.length));
  return isRead && (isBesidePreview || isListedFile(path));
}

/** Vite's WebSocket has no path of its own, and may use another port. */
export const isViteProtocol = (protocols: unknown): boolean =>
  [protocols].flat().some((protocol) => protocol === 'vite-hmr' || protocol === 'vite-ping');
