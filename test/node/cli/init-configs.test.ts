import { describe, expect, it } from 'vitest';
import { MAIN_CONFIG, openApp, readAllFiles, runCli } from './support';

const VITE_CONFIG = `import { defineConfig } from "vite"
import react from "@vitejs/plugin-react"

export default defineConfig(({ mode }) => ({ plugins: [react()], mode }))
`;

it('edits the configs, creates the preview, verifies the types, and changes nothing on a second run', async () => {
  const project = openApp({ 'vite.config.ts': VITE_CONFIG }, { vitest: '5.0.0' });
  const { code, out } = await runCli(project, 'init');
  expect(code).toBe(0);
  expect(out).toContain('The types of 1 node reach Storybook and Vitest.');
  const files = readAllFiles(project);
  expect(files['.storybook/main.ts']).toBe(MAIN_CONFIG.replace('[]', "['recoil-stage']"));
  expect(files['.storybook/preview.ts']).toContain('decorators: [withProviders]');
  expect(files['vite.config.ts']).toBe(
    VITE_CONFIG.replace('-react"', '-react"\nimport recoilStage from "recoil-stage/vite"').replace(
      'react()',
      'react(), recoilStage()',
    ),
  );

  expect((await runCli(project, 'init')).out).toContain('The project is already set up.');
  expect(readAllFiles(project)).toEqual(files);
});

it('leaves the Vite config alone without Vitest', async () => {
  const project = openApp({ 'vite.config.ts': VITE_CONFIG });
  expect((await runCli(project, 'init')).code).toBe(0);
  expect(project.read('vite.config.ts')).toBe(VITE_CONFIG);
});

it('lists the changes and writes nothing with --dry-run', async () => {
  const project = openApp({});
  const files = readAllFiles(project);
  expect((await runCli(project, 'init --dry-run')).out).toMatch(
    /^Would update .storybook\/main.ts\nWould create .storybook\/providers.tsx/,
  );
  expect(readAllFiles(project)).toEqual(files);
});

it("keeps a providers file of the user's own", async () => {
  const project = openApp({ '.storybook/providers.tsx': 'export const Mine = () => null;' });
  expect((await runCli(project, 'init')).out).toContain('Kept .storybook/providers.tsx');
  expect(project.read('.storybook/providers.tsx')).toBe('export const Mine = () => null;');
});

it.each([
  [
    'CommonJS with CRLF, a BOM and a comment',
    "\uFEFFmodule.exports = {\r\n\taddons: [\r\n\t\t'a', // 😀 not 'recoil-stage'\r\n\t],\r\n};\r\n",
    "\uFEFFmodule.exports = {\r\n\taddons: [\r\n\t\t'a', // 😀 not 'recoil-stage'\r\n\t\t'recoil-stage',\r\n\t],\r\n};\r\n",
  ],
  [
    'a list in a variable',
    'const addons = ["a"];\nexport default defineMain({ addons });',
    'const addons = ["a", "recoil-stage"];\nexport default defineMain({ addons });',
  ],
  [
    'no addons',
    "const config = { stories: ['x'] } satisfies Config;\nexport default config;",
    "const config = { stories: ['x'], addons: ['recoil-stage'] } satisfies Config;\nexport default config;",
  ],
  [
    'the addon with options',
    ...Array(2).fill("export default { addons: [{ name: 'recoil-stage' }] };"),
  ],
])('adds the addon to a main file with %s', async (_, before, expected) => {
  const project = openApp({ '.storybook/main.ts': before });
  await runCli(project, 'init');
  expect(project.read('.storybook/main.ts')).toBe(expected);
});

it.each([
  [
    'named exports',
    'export const parameters = {};\n',
    "import { withProviders } from './providers';\n\nexport const parameters = {};\n\nexport const decorators = [withProviders];\n",
  ],
  [
    'a decorator of the same name',
    "import { withProviders } from './mine';\nexport default { decorators: [withProviders] };",
    "import { withProviders } from './mine';\nimport { withProviders as withAppProviders } from './providers';\nexport default { decorators: [withProviders, withAppProviders] };",
  ],
  [
    'CSF factories',
    "import { definePreview } from 'x';\nexport default definePreview({ addons: [] });",
    "import { definePreview } from 'x';\nimport recoilStage from 'recoil-stage/preview';\nimport { withProviders } from './providers';\nexport default definePreview({ addons: [recoilStage()], decorators: [withProviders] });",
  ],
  [
    'an empty CSF factories config',
    "import { definePreview } from 'x';\nexport default definePreview({});",
    "import { definePreview } from 'x';\nimport recoilStage from 'recoil-stage/preview';\nimport { withProviders } from './providers';\nexport default definePreview({ addons: [recoilStage()], decorators: [withProviders],});",
  ],
])('adds the decorator to a preview with %s', async (_, before, expected) => {
  const project = openApp({ '.storybook/preview.tsx': before });
  await runCli(project, 'init');
  expect(project.read('.storybook/preview.tsx')).toBe(expected);
});

describe.each(['init', 'stories'])('%s', (command) => {
  it.each([
    ['no Storybook', { '.storybook/main.ts': null }, 'Run "npm create storybook@latest" first'],
    [
      'JavaScript only',
      { 'tsconfig.json': null },
      `add 'recoil-stage' to "addons" in .storybook/main.ts`,
    ],
  ])('names the manual step for a project with %s', async (_, files, message) => {
    await expectCommandError(openApp(files), command, message);
  });
});

it.each([
  ['.storybook/main.ts', 'export default createConfig();', `Add 'recoil-stage' to its "addons".`],
  ['.storybook/main.ts', 'export default { ...base };', `Add 'recoil-stage' to its "addons".`],
  ['.storybook/preview.ts', 'export default { decorators: [', 'Unexpected token'],
  ['vitest.config.ts', 'export default { plugins: getPlugins() };', 'Add recoilStage()'],
])('writes no file when %s is "%s"', async (path, text, message) => {
  await expectCommandError(openApp({ [path]: text }, { vitest: '5.0.0' }), 'init', message);
});

async function expectCommandError(project, command, message) {
  const files = readAllFiles(project);
  expect(await runCli(project, command)).toEqual({
    code: 2,
    out: '',
    errors: expect.stringContaining(message),
  });
  expect(readAllFiles(project)).toEqual(files);
}

it("copies the page's style sheets and portal containers", async () => {
  const project = openApp({
    'index.html': `<link rel="stylesheet" href="/fonts.css"><link rel="stylesheet" href="/src/app.css">
<!-- <link rel="stylesheet" href="/old.css"> --><div id="root"></div><div id="modals"></div>`,
    'src/app.css': '',
  });
  await runCli(project, 'init');
  expect(readAllFiles(project)).toMatchObject({
    '.storybook/preview-head.html': '<link rel="stylesheet" href="/fonts.css">\n',
    '.storybook/preview-body.html': '<div id="modals"></div>\n',
    '.storybook/providers.tsx': expect.stringContaining("import '../src/app.css';"),
  });
});
