import { expect, it } from 'vitest';
import { collapseJsx, MAIN_CONFIG, openApp, readAllFiles, runCli } from './support';

const HOOKS = `import * as Recoil from 'recoil';
import { count } from './state';
export const useCount = () => Recoil.useRecoilValue(count);`;
const IMPORT = "import { useCount } from '@/hooks';\n";

async function generateStories(files, { args = '', dependencies = {} } = {}) {
  const project = openApp(
    { 'src/hooks/index.ts': "export * from '../use-count';", 'src/use-count.ts': HOOKS, ...files },
    dependencies,
  );
  const { code, out, errors } = await runCli(project, `stories ${args}`);
  expect({ code, errors }).toEqual({ code: 0, errors: '' });
  return { project, out, created: [...out.matchAll(/^Created (.*)/gm)].map(([, path]) => path) };
}

it('writes one generated story, and nothing on a second run', async () => {
  const { project } = await generateStories({
    'src/Badge.tsx': `${IMPORT}export const Badge = () => <b>{useCount()}</b>;`,
  });
  const files = readAllFiles(project);
  expect(files['src/Badge.stories.tsx'])
    .toBe(`import type { Meta, StoryObj } from '@storybook/react-vite';
import { Badge } from './Badge';

const meta: Meta<typeof Badge> = {
  component: Badge,
  parameters: {
    recoil: { unmocked: 'generate' },
  },
};

export default meta;

export const Generated: StoryObj<typeof Badge> = {};
`);
  expect((await runCli(project, 'stories')).out).toBe(
    'Found 1 connected component: 0 without a story, 1 with one.\n' +
      '.storybook/main.ts does not list the addon. Next: npx recoil-stage init',
  );
  expect(readAllFiles(project)).toEqual(files);
});

it('finds each form of exported component that reads state, and no others', async () => {
  const { created } = await generateStories({
    'src/forms.tsx': `${IMPORT}import { forwardRef, memo } from 'react';
export const Forwarded = forwardRef(() => <b>{useCount()}</b>);
function Row() { return <b>{useCount()}</b>; }
export default memo(Row);
const Private = () => <b>{useCount()}</b>;
export const Outer = () => <Private />;
export const Plain = () => <b />;
export const Parent = () => <Forwarded />;
export const Shadowed = ({ useCount }) => <b>{useCount()}</b>;
export const useDouble = () => useCount() * 2;`,
    'src/user-card/index.tsx': `${IMPORT}export default function () { return <b>{useCount()}</b>; }`,
    'src/Badge.test.tsx': `${IMPORT}export const Probe = () => <b>{useCount()}</b>;`,
  });
  expect(created).toEqual([
    'src/Forwarded.stories.tsx',
    'src/Row.stories.tsx',
    'src/Outer.stories.tsx',
    'src/user-card/UserCard.stories.tsx',
  ]);
});

it("skips a component that has a story elsewhere, and never replaces another's story file", async () => {
  const { created, project } = await generateStories({
    'src/pair.tsx': `${IMPORT}export const First = () => <b>{useCount()}</b>;\nexport const Second = () => <b>{useCount()}</b>;`,
    'src/Second.stories.tsx':
      "import { First } from '@/pair';\nexport default { component: First };",
  });
  expect(created).toEqual(['src/Second2.stories.tsx']);
  expect(project.read('src/Second.stories.tsx')).toContain('component: First');
});

it('limits itself to the given paths, and writes nothing with --dry-run', async () => {
  const component = `${IMPORT}export const Badge = () => <b>{useCount()}</b>;`;
  const { out, project } = await generateStories(
    { 'src/a/Badge.tsx': component, 'src/ab/Badge.tsx': component },
    { args: 'src/a --dry-run' },
  );
  expect(out).toMatch(/^Would create src\/a\/Badge.stories.tsx\nFound 1 /);
  expect(project.list('src/a')).toEqual(['Badge.tsx']);
  expect(await runCli(project, 'stories src/b')).toMatchObject({
    code: 2,
    errors: '[recoil-stage] The path "src/b" does not exist.',
  });
});

it("keeps stories out of Next's pages directory, where they would be routes", async () => {
  const { created, project } = await generateStories(
    {
      '.storybook/main.ts': MAIN_CONFIG.replace(
        "'../src/",
        "'../pages/**/*.stories.tsx', '../stories/",
      ),
      'pages/[id].tsx': `${IMPORT}export default function Thread() { return <b>{useCount()}</b>; }`,
    },
    { dependencies: { next: '16.0.0' } },
  );
  expect(created).toEqual(['stories/pages/Thread.stories.tsx']);
  expect(project.read(created[0])).toContain("import Thread from '../../pages/[id]';");
});

it('reports a file with a syntax error, and continues', async () => {
  const { created, out } = await generateStories({
    'src/Broken.tsx': 'export const Broken = () => useCount(',
    'src/Badge.tsx': `${IMPORT}export const Badge = () => <b>{useCount()}</b>;`,
  });
  expect(created).toEqual(['src/Badge.stories.tsx']);
  expect(out).toContain('Skipped src/Broken.tsx: Unexpected token');
});

it.each([
  'const { threadId } = useParams();',
  'const params = useParams(); const id = params.threadId;',
  'const id = useParams().threadId;',
  'load(useParams<Params>());',
])('adds the route parameter that a child reads with %s', async (statement) => {
  const { project } = await generateStories({
    'src/Page.tsx': `${IMPORT}import { Title } from './Title';\nexport const Page = () => <Title count={useCount()} />;`,
    'src/Title.tsx': `import { useParams } from 'react-router';\ntype Params = { threadId: string };\nexport function Title() { ${statement} return null; }`,
  });
  expect(project.read('src/Page.stories.tsx')).toContain("route: { path: '/:threadId' }");
});

it('omits the route parameters that a route inside the component supplies', async () => {
  const { project } = await generateStories({
    'src/Team.tsx': `${IMPORT}import { Route, useParams } from 'react-router';
const Member = () => { const { teamId, memberId } = useParams(); return null; };
export function Team() {
  const { teamId } = useParams();
  return <Route path="/teams/:teamId/:memberId" element={<Member count={useCount()} />} />;
}`,
  });
  expect(project.read('src/Team.stories.tsx')).toContain("route: { path: '/:teamId' }");
});

const CONTEXTS = `import { createContext, useContext } from 'react';
const Cart = createContext(null);
const Shop = createContext<Shop>({} as Shop);
const Locale = createContext('en');
export const useCart = () => [useContext(Cart), useContext(Locale)];
export const ShopProvider = ({ children }) => <Shop value={1}>{children}</Shop>;
export const CartProvider = ({ children }) => <Cart.Provider value={useContext(Shop)}>{children}</Cart.Provider>;`;

const CONTEXT_APP = {
  'src/cart.tsx': CONTEXTS,
  'src/Total.tsx': `${IMPORT}import { useCart } from './cart';\nexport const Total = () => <b>{useCount()}{useCart()}</b>;`,
  'src/Checkout.tsx': `${IMPORT}import { CartProvider, ShopProvider } from './cart';
import { Total } from './Total';
const CURRENCY = 'EUR';
export const Checkout = () => <ShopProvider><CartProvider currency={CURRENCY}>{useCount()}<Total /></CartProvider></ShopProvider>;`,
};

it('wraps a story in the providers that only its component needs, as the app uses them', async () => {
  const { project } = await generateStories(CONTEXT_APP);
  const story = project.read('src/Total.stories.tsx');
  expect(collapseJsx(story)).toContain(
    '<ShopProvider><CartProvider currency={CURRENCY}><Story /></CartProvider></ShopProvider>',
  );
  expect(story).toContain("const CURRENCY = 'EUR';");
  expect(project.read('src/Checkout.stories.tsx')).not.toContain('Provider');
});

it('does not repeat a provider of the preview', async () => {
  const { project } = await generateStories({
    ...CONTEXT_APP,
    '.storybook/providers.tsx':
      "import { ShopProvider } from '../src/cart';\nexport const withProviders = (Story) => <ShopProvider><Story /></ShopProvider>;",
  });
  expect(project.read('src/Total.stories.tsx')).not.toContain('ShopProvider');
});

it('gives a form field a form', async () => {
  const { project } = await generateStories({
    'src/Field.tsx': `${IMPORT}import { useFormContext } from 'react-hook-form';\nexport const Field = () => <input {...useFormContext().register(useCount())} />;`,
  });
  expect(project.read('src/Field.stories.tsx')).toContain('<FormProvider {...useForm()}>');
});

it.each([
  [
    'next/router',
    'const { query } = useRouter(); const { threadId, tab } = query;',
    "route: { path: '/:threadId' },\n  },",
  ],
  [
    'next/navigation',
    'const { slug } = useParams();',
    "route: { path: '/:slug' },\n    nextjs: { appDirectory: true },",
  ],
])('adds the route parameters of %s', async (specifier, statement, expected) => {
  const { project } = await generateStories({
    'src/Page.tsx': `${IMPORT}import { useParams, useRouter } from '${specifier}';\nexport function Page() { ${statement} return useCount(); }`,
  });
  expect(project.read('src/Page.stories.tsx')).toContain(expected);
});

it('wraps the content of a dialog in a dialog, unless it renders one', async () => {
  const { project } = await generateStories({
    'src/dialogs.tsx': `${IMPORT}import { Dialog } from '@headlessui/react';
export const Content = () => <Dialog.Title>{useCount()}</Dialog.Title>;
export const Whole = () => <Dialog open={useCount() > 0}><Content /></Dialog>;`,
  });
  expect(project.read('src/Content.stories.tsx')).toContain('<Dialog open onClose={() => {}}>');
  expect(project.read('src/Whole.stories.tsx')).not.toContain('<Dialog');
});
