import { expect, it } from 'vitest';
import { version } from '../../../package.json';
import { collapseJsx, openApp, readAllFiles, runCli } from './support';

const CARD = `import { useRecoilValue } from 'recoil';
import { count } from '@/state';
export const Card = () => <p>{useRecoilValue(count)}</p>;`;
const ROUTER_DECORATOR = `import { MemoryRouter } from 'react-router-dom';
export default { decorators: [(Story) => <MemoryRouter><Story /></MemoryRouter>] };`;

/** Creates an app that declares `dependencies` and has none of them installed. */
async function runInApp(commandLine, files, dependencies = {}) {
  const project = openApp({ 'package.json': { name: 'app', dependencies }, ...files });
  const result = await runCli(project, commandLine);
  const written = readAllFiles(project);
  return { ...result, written, providers: collapseJsx(written['.storybook/providers.tsx'] ?? '') };
}

it('prints its version', async () => {
  expect(await runInApp('--version', {})).toMatchObject({ code: 0, out: version });
});

it.each([
  ['^7.6.1', 2],
  ['~8.3.0', 2],
  ['^8.6.0', 0],
  ['catalog:', 0],
])('exits for Storybook %s with %i', async (range, code) => {
  const errors = code ? expect.stringContaining('needs Storybook 8.6 or later') : '';
  expect(await runInApp('init --dry-run', {}, { storybook: range })).toMatchObject({
    code,
    errors,
  });
});

it("sets up a Create React App with React Router 5, a theme from state and a library's plugin", async () => {
  const { providers, written } = await runInApp(
    'init',
    {
      '.storybook/preview.cjs': "'use strict';\nmodule.exports = {};",
      'src/index.tsx': `import { render } from 'react-dom';
import dayjs from 'dayjs';
import relativeTime from 'dayjs/plugin/relativeTime';
import * as Sentry from '@sentry/react';
import * as worker from './worker';
import { App } from './App';
dayjs.extend(relativeTime);
Sentry.init({});
worker.register();
render(<App />, document.body);`,
      'src/worker.ts': 'export function register() {}',
      'src/theme.ts': `import { useRecoilValue } from 'recoil';
import { count } from './state';
export const useTheme = () => ({ size: useRecoilValue(count) });`,
      'src/App.tsx': `import { ThemeProvider } from 'styled-components';
import { BrowserRouter, Switch } from 'react-router-dom';
import { useTheme } from './theme';
export function App() {
  const theme = useTheme();
  return <ThemeProvider theme={theme}><BrowserRouter><Switch /></BrowserRouter></ThemeProvider>;
}`,
    },
    { 'react-router-dom': '^5.3.0' },
  );
  expect(providers).toContain('const theme = useTheme();');
  expect(providers).toContain('<ThemeProvider theme={theme}><StoryRouter');
  expect(providers).toContain("<Route path={[path, '/']}>");
  expect(providers).toContain('dayjs.extend(relativeTime);');
  expect(providers).not.toMatch(/Sentry|register/);
  expect(written['.storybook/preview.cjs']).toMatch(
    /^'use strict';\nconst \{ withProviders \} = require/,
  );
});

it("reads Next's nested server layout, without its server code", async () => {
  const { providers } = await runInApp('init', {
    'app/layout.tsx': 'export default ({ children }) => children;',
    'app/[locale]/layout.tsx': `import 'server-only';
import { CacheProvider } from '@emotion/react';
import { IntlProvider } from 'react-intl';
import { cookies } from 'next/headers';
import { loadMessages } from 'messages';
export default async function Layout({ children, locale, cache }) {
  const messages = await loadMessages();
  return <CacheProvider value={cache}><IntlProvider locale={locale} messages={messages} timeZone={cookies().zone}>{children}</IntlProvider></CacheProvider>;
}`,
  });
  expect(providers).toContain('(\n    <IntlProvider locale="en"><>{children}</></IntlProvider>');
  expect(providers).not.toMatch(/^import.*(server-only|next\/headers|messages)/m);
});

it('follows the layout route of a data router that also has other routes', async () => {
  const { providers } = await runInApp('init', {
    'src/main.tsx': `import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Outlet, RouterProvider } from 'react-router';
import { ThemeProvider } from '@emotion/react';
const Root = () => <ThemeProvider theme={{}}><Outlet /></ThemeProvider>;
const router = createBrowserRouter([{ path: '*' }, { element: <Root />, children: [] }]);
createRoot(document.body).render(<RouterProvider router={router} />);`,
  });
  expect(providers).toContain('<StoryRouter route={route}><ThemeProvider theme={{}}>');
});

it('adds no second router to a preview that has one', async () => {
  const files = { '.storybook/preview.tsx': ROUTER_DECORATOR };
  const { providers, written } = await runInApp('init', files, { 'react-router-dom': '6.0.0' });
  expect(providers).not.toContain('StoryRouter');
  expect(written['.storybook/preview.tsx']).toContain('decorators: [withProviders, (Story)');
});

it('leaves existing stories alone if they mount their own router', async () => {
  const files = { 'src/Nav.stories.tsx': ROUTER_DECORATOR };
  const { providers } = await runInApp('init', files, { 'react-router-dom': '6.0.0' });
  expect(providers).toMatch(/context.parameters.recoil \? \(\s*<Providers [^]*\) : <Story \/>/);
});

it("writes no story for the component that mounts the app's router", async () => {
  const app = `import { BrowserRouter } from 'react-router-dom';\n${CARD.replaceAll(/\bp\b/g, 'BrowserRouter')}`;
  const { out } = await runInApp('stories', { 'src/App.tsx': app });
  expect(out).toMatch(/^Skipped <Card> in src\/App.tsx: it mounts the app's router.\nFound 0 /);
});

it("resolves each package's own aliases in a monorepo, and skips its build output", async () => {
  const hookCard = "import { useCount } from '@/hooks';\nexport const Card = () => useCount();";
  const { out } = await runInApp('stories --dry-run', {
    '.storybook/main.ts': "export default { stories: ['../**/*.stories.tsx'] };",
    'apps/web/package.json': {},
    'apps/web/tsconfig.json': { compilerOptions: { paths: { '@/*': ['./lib/*'] } } },
    'apps/web/lib/hooks.ts': "export { useRecoilValue as useCount } from 'recoil';",
    'apps/web/lib/coverage/Card.tsx': hookCard,
    'apps/web/dist/Card.jsx': hookCard,
  });
  expect(out.split('\n')).toEqual([
    'Would create apps/web/lib/coverage/Card.stories.tsx',
    'Found 1 connected component: 1 without a story, 0 with one.',
    '.storybook/main.ts does not list the addon. Next: npx recoil-stage init',
  ]);
});

it('imports React where JSX compiles to React.createElement', async () => {
  const { providers } = await runInApp('init', {
    'tsconfig.json': { compilerOptions: { jsx: 'react' } },
  });
  expect(providers).toContain("import React, { type ReactNode } from 'react';");
});

it('gives a new Vitest config a DOM, and names the missing steps for an existing one', async () => {
  const complete = { vitest: '5', jsdom: '31', '@testing-library/react': '16' };
  const created = await runInApp('init', {}, complete);
  expect(created.written['vitest.config.mts']).toContain("test: { environment: 'jsdom' }");
  expect(created.out).not.toContain('To render components');

  const config = 'export default { plugins: [a].filter(Boolean) };';
  const edited = await runInApp('init', { 'vite.config.ts': config }, { vitest: '5' });
  expect(edited.written['vite.config.ts']).toContain('[a, recoilStage()].filter(Boolean)');
  expect(edited.out).toContain(
    "install jsdom and @testing-library/react, and set test.environment to 'jsdom' in vite.config.ts.",
  );
});

it("writes no Storybook types that the app's module resolution cannot find, and keeps a guard", async () => {
  const { written } = await runInApp(
    'stories',
    {
      'tsconfig.json': { compilerOptions: { moduleResolution: 'node' } },
      'src/Row.tsx': `import { createContext, useContext, useState } from 'react';
import { useRecoilValue } from 'recoil';
import { count } from './state';
export const Context = createContext(null);
export const Row = () => <p>{useContext(Context)}{useRecoilValue(count)}</p>;
export function Table({ isHidden }) {
  const total = useRecoilValue(count);
  const [unit] = useState('kg');
  if (isHidden || !total) return null;
  const text = total.toFixed();
  return <Context.Provider value={text + unit}><Row /></Context.Provider>;
}`,
    },
    { storybook: '10.0.0' },
  );
  expect(written['src/Row.stories.tsx']).not.toContain('@storybook');
  expect(written['src/Row.stories.tsx'])
    .toContain(`const withLocalProviders = (Story: ComponentType) => {
  const total = useRecoilValue(count);
  const [unit] = useState('kg');
  if (!total) return <></>;
  const text = total.toFixed();
`);
});

it('writes providers and a preview without Storybook types that do not resolve', async () => {
  const { written } = await runInApp(
    'init',
    { 'tsconfig.json': { compilerOptions: { moduleResolution: 'node' } } },
    { storybook: '10.0.0', 'react-router-dom': '6.0.0' },
  );
  expect(written['.storybook/providers.tsx']).toContain(
    '(Story: ComponentType, context: Parameters<typeof getStoryRoute>[0]) =>',
  );
  expect(written['.storybook/providers.tsx'] + written['.storybook/preview.ts']).not.toContain(
    '@storybook',
  );
});

it('stops at a package.json that is not JSON', async () => {
  const { code, errors, written } = await runInApp('init', {
    'package.json': '{ "name": "app", }',
  });
  expect({ code, errors }).toEqual({
    code: 2,
    errors: expect.stringContaining('package.json is not valid JSON'),
  });
  expect(written).not.toHaveProperty(['.storybook/providers.tsx']);
});

it('names the syntax error of an entry that it cannot read', async () => {
  const { out } = await runInApp('init --dry-run', {
    'src/main.tsx': 'createRoot(root).render(<App',
  });
  expect(out).toMatch(/^Skipped src\/main.tsx: Unexpected token.*\(1:\d+\)$/m);
});

it('follows the subpath imports of package.json', async () => {
  const { out } = await runInApp('stories --dry-run', {
    'package.json': {
      imports: { '#hooks/*': { test: './mocks/*.ts', default: './src/hooks/*.ts' } },
    },
    'src/hooks/count.ts': "export { useRecoilValue as useCount } from 'recoil';",
    'src/Card.tsx':
      "import { useCount } from '#hooks/count';\nexport const Card = () => useCount();",
  });
  expect(out).toMatch(/^Would create src\/Card.stories.tsx/);
});
