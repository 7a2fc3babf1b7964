import { expect, it } from 'vitest';
import { collapseJsx, openApp, runCli } from './support';

async function createProviders(files, dependencies?) {
  const project = openApp(files, dependencies);
  const { code, out, errors } = await runCli(project, 'init');
  expect({ code, errors }).toEqual({ code: 0, errors: '' });
  const text = project.read('.storybook/providers.tsx');
  return {
    out,
    text,
    tree: collapseJsx(/function Providers[^]*?return \(\s*([^]*?)\n {2}\);/.exec(text)[1]),
  };
}

const createEntry = (imports, jsx) => `import { createRoot } from 'react-dom/client';
import { RecoilRoot } from 'recoil';
${imports}
createRoot(document.body).render(${jsx});`;

it('copies the providers, boundaries and styles of a Vite entry, and not its gates or telemetry', async () => {
  const { text, tree, out } = await createProviders({
    'index.html': '<script type="module" src="/src/start.tsx"></script>',
    'src/start.tsx': createEntry(
      `import './global.css';
import './instrument';
import { StrictMode, Suspense } from 'react';
import { ThemeProvider, CssBaseline } from 'ui-kit';
import { AnalyticsProvider } from 'analytics-kit';
import { theme } from '@/theme';
import { Guard, SignIn, Pages, Banner } from './shell';
const app = (
  <ThemeProvider theme={theme}>
    <CssBaseline />
    <Guard><RecoilRoot><SignIn><Suspense fallback="Wait"><Pages /></Suspense></SignIn><Banner /></RecoilRoot></Guard>
  </ThemeProvider>
);`,
      '<StrictMode>{window.key ? <AnalyticsProvider>{app}</AnalyticsProvider> : app}</StrictMode>',
    ),
    'src/theme.ts': 'export const theme = {};',
    'src/shell.tsx': `import { Component } from 'react';
export class Guard extends Component { static getDerivedStateFromError() { return {}; } render() { return this.props.children; } }
export const SignIn = ({ children }) => (window.user ? children : null);
export const Pages = () => <main />;
export const Banner = () => <aside />;`,
  });
  expect(tree).toBe(
    '<ThemeProvider theme={theme}><><CssBaseline /><Guard><Suspense fallback="Wait"><>{children}</></Suspense></Guard></></ThemeProvider>',
  );
  expect(text).toContain("import '../src/global.css';");
  expect(text).toContain("import { theme } from '../src/theme';");
  expect(text).not.toMatch(/^import.*(instrument|analytics)/m);
  expect(out).toMatch(/Omitted from .storybook\/providers.tsx: <SignIn> \(src\/start.tsx:\d+\)/);
});

it('copies the calls that configure a library, and no other top-level statement', async () => {
  const { text } = await createProviders(
    {
      'src/main.tsx': createEntry(
        `import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc';
import { enableMapSet } from 'immer';
import mixpanel from 'mixpanel-browser';
import * as worker from './worker';
dayjs.extend(utc);
enableMapSet();
mixpanel.register({});
worker.register();`,
        '<RecoilRoot><main /></RecoilRoot>',
      ),
      'src/worker.ts': 'export function register() {}',
    },
    { 'chart.js': '4.5.0' },
  );
  expect(text).toContain('dayjs.extend(utc);\nenableMapSet();\n');
  expect(text).toContain("import utc from 'dayjs/plugin/utc';");
  expect(text).toContain("import 'chart.js/auto';");
  expect(text).not.toContain('register');
});

it('follows the entry into App, and inlines a wrapper that holds the router and the query cache', async () => {
  const { text, tree } = await createProviders(
    {
      'src/index.tsx': `import ReactDOM from 'react-dom';\nimport App from './App';\nReactDOM.render(<App />, document.body);`,
      'src/App.tsx': `import { memo } from 'react';
import { Routes, Route } from 'react-router-dom';
import { PageProvider } from 'page-kit';
import { AppProviders } from './providers';
function App() { return <AppProviders><Routes><Route element={<PageProvider><p /></PageProvider>} /></Routes></AppProviders>; }
export default memo(App);`,
      'src/providers/index.tsx': `import { BrowserRouter as Router } from 'react-router-dom';
import { QueryClientProvider } from '@tanstack/react-query';
import { client } from './client';
export const AppProviders = ({ children }) => <QueryClientProvider client={client}><Router basename="/app">{children}</Router></QueryClientProvider>;`,
      'src/providers/client.ts': `import { QueryClient } from '@tanstack/react-query';
const retry = 2;
export const client = new QueryClient({ defaultOptions: { queries: { retry } } });`,
    },
    { 'react-router-dom': '6.30.0' },
  );
  expect(tree).toBe(
    '<QueryClientProvider client={storyQueryClient}><StoryRouter route={route}><>{children}</></StoryRouter></QueryClientProvider>',
  );
  expect(text).toContain('const retry = 2;');
  expect(text).toContain(
    'const [storyQueryClient] = useState(() => new QueryClient({ defaultOptions: { queries: { retry } } }));',
  );
  expect(text).toContain('<MemoryRouter initialEntries={[url]}>');
});

it.each([
  ['react-router-dom', '5.3.0', 'BrowserRouter', "<Route path={[path, '/']}>"],
  ['react-router', '7.9.0', 'RouterProvider', 'createMemoryRouter(routes'],
  ['@tanstack/react-router', '1.0.0', 'RouterProvider', 'createMemoryHistory('],
])('replaces the router of %s %s with one in memory', async (name, version, router, expected) => {
  const entry = createEntry(`import { ${router} } from '${name}';`, `<${router} />`);
  const { text } = await createProviders({ 'src/main.tsx': entry }, { [name]: version });
  expect(text).toContain(expected);
  expect(text).toContain('<Providers route={getStoryRoute(context)}>');
});

it("reads Next's _app, and omits and reports the props that come from the page", async () => {
  const { text, tree, out } = await createProviders(
    {
      'pages/_app.tsx': `import '../styles/app.scss';
import { useMemo } from 'react';
import { SessionProvider } from 'auth-kit';
import { ThemeProvider, createTheme } from 'ui-kit';
import { LocaleContext } from '../src/locale';
export default function App({ Component, pageProps }) {
  const theme = useMemo(() => createTheme('dark'), []);
  const layout = Component.getLayout ?? ((page) => page);
  return layout(
    <SessionProvider session={pageProps.session} interval={5}>
      <LocaleContext.Provider value={pageProps.locale}>
        <ThemeProvider theme={theme}><Component {...pageProps} /></ThemeProvider>
      </LocaleContext.Provider>
    </SessionProvider>,
  );
}`,
      'src/locale.ts':
        "import { createContext } from 'react';\nexport const LocaleContext = createContext('en');",
    },
    { swr: '2.0.0' },
  );
  expect(tree).toBe(
    '<SessionProvider interval={5}><ThemeProvider theme={theme}><SWRConfig value={{ provider: () => new Map() }}><>{children}</></SWRConfig></ThemeProvider></SessionProvider>',
  );
  expect(text).toContain("  const theme = useMemo(() => createTheme('dark'), []);");
  expect(text).toContain("import '../styles/app.scss';");
  expect(out).toContain('the prop session of <SessionProvider>');
  expect(out).toMatch(/<LocaleContext.Provider> .* whose value cannot be imported/);
});

it("reads Next's root layout, and renames two providers that share a name", async () => {
  const { text, tree } = await createProviders({
    'src/app/layout.tsx': `import { ThemeProvider } from 'first-kit';
import { ClientRoot } from './client-root';
export default function Layout({ children }) { return <html><body><ThemeProvider><nav /><ClientRoot>{children}</ClientRoot></ThemeProvider></body></html>; }`,
    'src/app/client-root.tsx': `import { ThemeProvider } from 'second-kit';
import { SWRConfig } from 'swr';
export function ClientRoot({ children }) { return <ThemeProvider><SWRConfig value={{ dedupingInterval: 1 }}>{children}</SWRConfig></ThemeProvider>; }`,
  });
  expect(tree).toMatch(
    /^<ThemeProvider><ThemeProvider2><SWRConfig value={{ dedupingInterval: 1 }}><SWRConfig value={{ provider/,
  );
  expect(text).toContain("import { ThemeProvider as ThemeProvider2 } from 'second-kit';");
});

it('never imports the entry, which would start the app', async () => {
  const { text } = await createProviders({
    'src/main.tsx': createEntry(
      "import { ThemeProvider } from 'ui-kit';\nexport const theme = { color: 'teal' };",
      '<ThemeProvider theme={theme}><p /></ThemeProvider>',
    ),
  });
  expect(text).toContain("const theme = { color: 'teal' };");
  expect(text).not.toContain('src/main');
});

it('writes empty providers and says so when there is no entry', async () => {
  const { tree, out } = await createProviders({});
  expect(tree).toBe('<>{children}</>');
  expect(out).toContain("The app's entry was not found.");
});

it.each([
  [
    '<RouterProvider router={router} />',
    'createBrowserRouter([{ Component: Root, children: [] }])',
  ],
  [
    '<RouterProvider router={router} />',
    'createBrowserRouter(createRoutesFromElements(<Route element={<Root />}><Route /></Route>))',
  ],
  [
    '<BrowserRouter><Routes><Route element={<Root />}><Route /></Route></Routes></BrowserRouter>',
    'null',
  ],
])('finds the providers of the layout route, past an early return (%#)', async (jsx, router) => {
  const { tree } = await createProviders({
    'src/main.tsx': createEntry(
      `import { BrowserRouter, Outlet, Route, RouterProvider, Routes } from 'react-router';
import { ThemeProvider } from 'ui-kit';
function Root() {
  if (!window.user) return <main><section><form><p><input /></p></form></section></main>;
  return <ThemeProvider><Outlet /></ThemeProvider>;
}
const router = ${router};`,
      jsx,
    ),
  });
  expect(tree).toBe(
    '<StoryRouter route={route}><ThemeProvider><>{children}</></ThemeProvider></StoryRouter>',
  );
});
