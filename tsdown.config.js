import { writeFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { defineConfig } from 'tsdown';
import { writeBuildMarker } from './scripts/build/build-marker.js';
import { externalizePanel } from './scripts/build/panel-import.js';
import { writeEsmDeclarations } from './scripts/build/declarations.js';
import { markModuleType, stripInlineTypes } from './scripts/build/legacy.js';
import { writeLicenceNotices } from './scripts/build/notices.js';
import { omitDependencySources } from './scripts/build/source-maps.js';
import { externalizeStorybookImports } from './scripts/build/storybook-imports.js';

const libraryEntries = {
  index: 'src/index.ts',
  fixtures: 'src/entries/fixtures.ts',
  testing: 'src/testing/index.ts',
  storybook: 'addon/preview/storybook.ts',
  preview: 'addon/preview/index.ts',
};

/** Only bundlers load it, so it has no CommonJS build. */
const devtoolsEntry = 'src/entries/devtools.ts';

/** The entries that a React Server Component may import components from. */
const clientEntries = ['index', 'fixtures'];

const isWithin =
  (...paths) =>
  (id) =>
    paths.some((path) => (resolve(id) + sep).startsWith(resolve(path) + sep));

/** Each layer exists once however many entries an app imports, and the engine holds no other. */
const layers = [
  {
    name: 'core',
    test: isWithin('src/index.ts', 'src/api.ts', 'src/core', 'src/state', 'src/react'),
  },
  // An app that only captures bug reports must not bundle the stage, the generator or the network.
  {
    name: 'capture',
    test: isWithin('src/stage/capture.ts', 'src/fixtures/serialization/write.ts'),
  },
  {
    name: 'stage',
    test: isWithin(
      'src/fixtures',
      'src/stage',
      'src/generator',
      'src/network',
      'src/schema',
      'src/state-check/async-variants.ts',
    ),
  },
  // The state check imports react-dom, which `/fixtures` must not depend on.
  { name: 'states', test: isWithin('src/state-check') },
  // Otherwise an import of this entry by the addon would move it into the chunk that needs Storybook.
  { name: 'fixtures-exports', test: isWithin('src/entries/fixtures.ts') },
  // `$initial` leaves the command handlers in their own chunk, which loads when the panel is used.
  {
    name: 'backend',
    tags: ['$initial'],
    test: isWithin('src/devtools/backend', 'src/devtools/protocol'),
  },
  { name: 'decorator', test: isWithin('addon') },
  // A production build drops this chunk whole, as the entry then uses nothing from it.
  { name: 'app-devtools', test: isWithin('src/devtools/app') },
];

const shared = {
  target: 'es2022',
  // Overwritten in place, so that a running Storybook survives a rebuild.
  clean: false,
  hash: false,
  fixedExtension: false,
  report: false,
  dts: false,
  logLevel: 'warn',
  checks: { pluginTimings: false },
  deps: {
    neverBundle: [/^react(-dom)?(\/|$)/, /^@testing-library\//],
    onlyBundle: false,
  },
};

const code = {
  ...shared,
  tsconfig: false,
  inputOptions: {
    experimental: { attachDebugInfo: 'none' },
    // The UMD builds under `main` hide their imports from a bundler.
    resolve: { mainFields: ['module', 'main'] },
    // Nothing may import `react/jsx-runtime`. In the manager it would be the app's React and not the
    // manager's own, and in dev mode Vite serves it as raw CommonJS unless the app imports it too.
    transform: {
      jsx: { runtime: 'classic', pragma: 'createElement', pragmaFrag: 'Fragment' },
      inject: { createElement: ['react', 'createElement'], Fragment: ['react', 'Fragment'] },
    },
  },
};

/** For builds without source maps. Functions and classes keep their names, for stack traces. */
const minifyKeepingNames = {
  compress: false,
  mangle: { keepNames: { function: true, class: true } },
  codegen: { removeWhitespace: true },
};

const library = {
  ...code,
  name: 'library',
  // Only the library's ES modules have source maps, which would otherwise triple the package's size.
  sourcemap: true,
  entry: libraryEntries,
  // Vitest's set-up file shares the library's chunks, and only Vite loads it.
  format: {
    esm: {
      entry: {
        ...libraryEntries,
        devtools: devtoolsEntry,
        'vitest-setup': 'src/node/vite/vitest-setup.ts',
      },
    },
    cjs: { sourcemap: false, minify: minifyKeepingNames },
  },
  // On this platform `process.env.NODE_ENV` stays as written, for the app's bundler to replace.
  platform: 'neutral',
  // The CommonJS build would get their versions for Node, which webpack and jsdom cannot load.
  alias: {
    fflate: 'fflate/browser',
    ...Object.fromEntries(
      ['utf8', 'utf16', 'single-byte']
        .map((name) => `@exodus/bytes/${name}.js`)
        .map((id) => [id, resolve('node_modules', id)]),
    ),
  },
  plugins: [
    externalizeStorybookImports(),
    externalizePanel('../panel.js'),
    omitDependencySources(),
    writeLicenceNotices('library'),
  ],
  outputOptions: (options, format) => ({
    ...options,
    exports: 'named',
    strict: true,
    // The source maps and the declarations have the documentation.
    comments: { jsdoc: false },
    // Jest 27 cannot automock a module that has a `Symbol.toStringTag`.
    generatedCode: { symbols: false },
    chunkFileNames: `chunks/[name].${format === 'cjs' ? 'cjs' : 'js'}`,
    codeSplitting: { groups: layers },
    minifyInternalExports: false,
    postBanner: ({ name }) => (clientEntries.includes(name) ? '"use client";' : ''),
  }),
};

/**
 * For tools that ignore `exports`, such as webpack 4, Jest 27 and Metro. Tools of that age also
 * stumble over newer syntax and over the `.cjs` extension.
 */
const legacy = ['esm', 'cjs'].map((format) => ({
  ...library,
  name: `legacy ${format}`,
  entry: {
    index: libraryEntries.index,
    fixtures: libraryEntries.fixtures,
    testing: libraryEntries.testing,
  },
  format,
  target: 'es2019',
  minify: minifyKeepingNames,
  sourcemap: false,
  outDir: `dist/legacy/${format}`,
  outExtensions: () => ({ js: '.js' }),
  plugins: [markModuleType(format)],
  outputOptions: (options) => ({
    ...library.outputOptions(options, format),
    chunkFileNames: 'chunks/[name].js',
  }),
}));

const declarations = {
  ...shared,
  name: 'declarations',
  entry: { ...libraryEntries, devtools: devtoolsEntry, vite: 'src/node/vite/index.ts' },
  format: 'esm',
  dts: { dtsOnly: true },
  deps: { ...shared.deps, neverBundle: [...shared.deps.neverBundle, /^@?storybook\//] },
  outExtensions: () => ({ js: '.cjs', dts: '.d.cts' }),
  outputOptions: { chunkFileNames: 'chunks/[name].cjs' },
  plugins: [writeEsmDeclarations()],
};

/** The main entry's types in one file, for TypeScript before 4.7, which knows no `.d.cts`. */
const legacyDeclarations = {
  ...declarations,
  name: 'legacy declarations',
  entry: { index: libraryEntries.index },
  outDir: 'dist/legacy',
  outExtensions: () => ({ js: '.js', dts: '.d.ts' }),
  plugins: [stripInlineTypes()],
};

/** The panel with its UI libraries, for both Storybook's manager and the drawer in an app. */
const panel = {
  ...code,
  name: 'panel',
  entry: { panel: 'src/devtools/panel/index.ts' },
  platform: 'browser',
  minify: true,
  define: { 'process.env.NODE_ENV': '"production"' },
  // React Aria's shim for React 17 is CommonJS, and would `require` React in the browser.
  alias: { 'use-sync-external-store/shim/index.js': 'react' },
  checks: { ...shared.checks, moduleLevelDirective: false },
  plugins: [writeLicenceNotices('panel'), writeBuildMarker()],
  outputOptions: { codeSplitting: false },
};

const manager = {
  ...code,
  name: 'manager',
  entry: { manager: 'addon/manager/index.tsx' },
  platform: 'browser',
  plugins: [externalizeStorybookImports(), externalizePanel('./panel.js')],
};

/** Code for Node. An entry that finds other files of `dist` by its own path must stay in one piece. */
const configureForNode = (name, entry, options) => ({
  ...code,
  name,
  entry,
  platform: 'node',
  minify: true,
  plugins: [externalizeStorybookImports(), writeLicenceNotices(name)],
  outputOptions: { codeSplitting: false },
  ...options,
});

/** `require` gives the function, and so does an `import` that was compiled to a `require`. */
const VITE_CJS = `module.exports = require('../entries/vite.js').default;
module.exports.default = module.exports;
`;

const tools = [
  configureForNode('preset', { preset: 'addon/preset/index.ts' }),
  configureForNode(
    'vite',
    { vite: 'src/node/vite/index.ts' },
    {
      hooks: {
        'build:done': ({ options }) => writeFileSync(resolve(options.outDir, 'vite.cjs'), VITE_CJS),
      },
    },
  ),
  {
    ...code,
    name: 'check-probe',
    entry: { 'check-probe': 'src/node/cli/check/probe/index.ts' },
    format: 'iife',
    platform: 'browser',
    sourcemap: false,
    outputOptions: { entryFileNames: '[name].js' },
  },
  configureForNode('json-loader', { 'json-loader': 'src/node/json-loader.ts' }, { format: 'cjs' }),
  configureForNode(
    'webpack-loader',
    { 'webpack-loader': 'src/node/webpack-loader.ts' },
    { format: 'cjs' },
  ),
  configureForNode(
    'reader',
    { cli: 'src/node/cli/index.ts', worker: 'src/node/type-extraction/worker.ts' },
    { outputOptions: { chunkFileNames: 'chunks/[name].js' } },
  ),
];

export default defineConfig(({ dts }) => [
  library,
  panel,
  manager,
  ...tools,
  ...(dts === false ? [] : [declarations, ...legacy, legacyDeclarations]),
]);
