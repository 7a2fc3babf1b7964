import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const entries = [
  { find: /^recoil-stage$/, replacement: at('src/index.ts') },
  { find: /^recoil-stage\/fixtures$/, replacement: at('src/entries/fixtures.ts') },
  { find: /^recoil-stage\/testing$/, replacement: at('src/testing/index.ts') },
  { find: /^recoil-stage\/storybook$/, replacement: at('addon/preview/storybook.ts') },
  { find: /^recoil-stage\/preview$/, replacement: at('addon/preview/index.ts') },
];

const react18 = [
  {
    find: /^(react|react-dom|@testing-library\/react)(\/.*)?$/,
    replacement: at('test/react18/node_modules/$1$2'),
  },
];

const oracle = at('test/react18/node_modules/recoil/cjs/index.js');

/** These need globals or modules that only a process of their own has. */
const needingProcess = [
  ...['msw-2', 'msw-3', 'nock', 'node'].map((name) => `test/network/${name}.test.ts`),
  'test/engine/without-window.test.tsx',
];

/** These use libraries that Node loads with the project's own React. */
const needingReact19 = ['test/stage/requests/refetching.test.tsx'];

interface Project {
  name: string;
  /** Directories, or test files. */
  include: string[];
  react: 18 | 19;
  /** What the name `recoil` means in these tests. */
  library?: 'recoil' | 'recoil-stage';
  /** `vmForks` gives each file a realm in place of a process, and so loads jsdom only once. */
  pool?: 'forks' | 'vmForks';
}

function project({
  name,
  include,
  react,
  library = 'recoil-stage',
  pool = 'forks',
}: Project): TestProjectInlineConfiguration {
  return {
    resolve: {
      alias: [
        ...entries,
        ...(react === 18 ? react18 : []),
        { find: /^recoil$/, replacement: library === 'recoil' ? oracle : at('src/index.ts') },
        { find: /^recoil-oracle$/, replacement: oracle },
      ],
    },
    test: {
      name,
      include: include.map((path) =>
        path.includes('.test.') ? path : `${path}/**/*.test.{ts,tsx}`,
      ),
      exclude: [
        '**/node_modules/**',
        ...(pool === 'forks' ? [] : needingProcess),
        ...(react === 18 ? needingReact19 : []),
      ],
      pool,
      environment: 'jsdom',
      globals: true,
      env: { LIBRARY: library },
      execArgv: ['--expose-gc'],
      testTimeout: 30_000,
    },
  };
}

const conformance = { include: ['test/conformance'], pool: 'vmForks' as const };
const library = {
  include: [
    'test/engine',
    'test/fixtures',
    'test/generator',
    'test/network',
    'test/react-internals',
    'test/schema',
    'test/stage',
    'test/state-check',
    'test/testing',
    'test/values',
  ],
  pool: 'vmForks' as const,
};

export default defineConfig({
  test: {
    // The default leaves a core idle, and a lone worker would run all files in one realm.
    maxWorkers: Math.max(2, availableParallelism()),
    vmMemoryLimit: '1.5GB',
    projects: [
      // In a realm, Recoil commits in another order under StrictMode.
      project({
        name: 'conformance-recoil',
        ...conformance,
        react: 18,
        library: 'recoil',
        pool: 'forks',
      }),
      project({ name: 'conformance-18', ...conformance, react: 18 }),
      project({ name: 'conformance-19', ...conformance, react: 19 }),
      project({ name: 'differential', include: ['test/differential'], react: 18 }),
      project({ name: 'differential-19', include: ['test/differential/evaluation'], react: 19 }),
      project({ name: 'library-18', ...library, react: 18 }),
      project({ name: 'library-19', ...library, react: 19 }),
      project({ name: 'process-18', include: needingProcess, react: 18 }),
      project({ name: 'process-19', include: needingProcess, react: 19 }),
      project({ name: 'addon', include: ['test/addon', 'test/devtools'], react: 19 }),
      project({ name: 'docs', include: ['test/docs', 'docs/examples'], react: 19 }),
      {
        resolve: { alias: entries },
        test: {
          name: 'node',
          include: ['test/node/**/*.test.ts'],
          exclude: ['**/node_modules/**', 'test/node/sample-app/**'],
          globals: true,
          testTimeout: 120_000,
        },
      },
      project({ name: 'example', include: ['stories'], react: 19 }),
    ],
  },
});
