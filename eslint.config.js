import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerTable } from './scripts/lint/layer-table.js';
import { createLayersRule } from './scripts/lint/layers.js';

/** The main entry also runs in older Hermes, in Workers and as a module script. */
const missingFromOldRuntimes = [
  {
    selector: 'NewExpression[callee.name="WeakRef"]',
    message: 'Use createWeakReference(), which has a fallback.',
  },
  {
    selector:
      'CallExpression > MemberExpression[property.name=/^(at|findLast(Index)?|hasOwn|replaceAll|allSettled|toSorted|toReversed)$/]',
    message: 'Older runtimes lack this method.',
  },
  {
    selector:
      'MemberExpression[object.name="process"]:not(LogicalExpression[operator="&&"][left.name="isDevelopment"] *)',
    message:
      "There may be no process. Write isDevelopment && process.env.NODE_ENV !== 'production'.",
  },
];

const longLivedClosure = {
  selector: "AssignmentExpression[left.type='MemberExpression'][right.type=/FunctionExpression$/]",
  message:
    'V8 puts a function that is assigned straight to a property in its old generation, where it ' +
    'keeps all that it can reach until a full collection. Name the function first.',
};

export default defineConfig(
  globalIgnores([
    'dist',
    '**/storybook-static',
    '**/.cache',
    'test-results',
    'playwright-report',
    'test/node/sample-app',
  ]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { 'react-hooks': reactHooks },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-useless-rename': 'error',
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/**', 'addon/**'].map((glob) => [glob, '**/*.{ts,tsx}']),
    plugins: { project: { rules: { layers: createLayersRule(layerTable) } } },
    rules: {
      'project/layers': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-module-boundary-types': [
        'error',
        { allowArgumentsExplicitlyTypedAsAny: true },
      ],
    },
  },
  {
    files: ['src/core/**/*.ts', 'src/state/**/*.ts', 'src/react/**/*.ts'],
    ignores: ['src/core/primitives/{env,weak-reference}.ts'],
    rules: { 'no-restricted-syntax': ['error', ...missingFromOldRuntimes, longLivedClosure] },
  },
  {
    // An assertion that is not awaited, such as `fc.assert`, lets its test pass without checking.
    files: ['test/**/*.{ts,tsx}', '{docs,stories}/**/*.test.{ts,tsx}'],
    ignores: ['test/{package,matrix,types,storybook}/**'],
    languageOptions: {
      parserOptions: { project: 'test/tsconfig.lint.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      // A synchronous `act` whose callback returns `any` is typed as a promise. React itself warns
      // about an asynchronous one that is not awaited.
      '@typescript-eslint/no-floating-promises': ['error', { allowForKnownSafeCalls: ['act'] }],
    },
  },
  {
    files: ['test/**/*.{js,jsx,cjs}'],
    languageOptions: { globals: globals.vitest },
  },
  {
    files: ['test/package/consumer/jest/*', 'test/package/old-tools/**', 'test/matrix/native/**'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['**/*.{cjs,cts}'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
