import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { root } from '../../scripts/run.js';
import { createProject } from './support/project.js';
import { createTarballDependencies } from './support/sources.js';
import { getPinnedVersions, react19, testingLibrary } from './support/versions.js';

let app;
const resolvePath = (path) => join(app.directory, path);

beforeAll(async () => {
  app = await createProject({
    templates: ['test/package/consumer'],
    dependencies: {
      ...createTarballDependencies('recoil-stage', 'recoil'),
      ...react19,
      ...testingLibrary,
      ...getPinnedVersions('@types/react', '@types/react-dom', 'vitest', 'storybook', 'esbuild'),
      typescript: '7.1.2',
      'oldest-typescript': 'npm:typescript@5.0.4',
      jest: '30.5.2',
      'jest-environment-jsdom': '30.5.2',
    },
  });
});

it('runs the test helpers under Jest, in CommonJS', async () => {
  expect(await app.run('jest --config jest/jest.config.cjs')).toMatch(/Tests: +\d+ passed/);
});

it('is one library under import and require, and under both names', async () => {
  expect(await app.run('node --test --test-reporter spec copies/copies.test.js')).toMatch(
    /pass [1-9]/,
  );
});

it('is bundled once, though a dependency requires it', async () => {
  await app.run('esbuild bundled/main.js --bundle --outfile=bundled/out.cjs');
  expect(await app.run('node bundled/out.cjs')).toBe('one engine\n');
});

describe('the packed types', () => {
  const typeTests = readdirSync(join(root, 'test/types')).filter((name) =>
    name.includes('.test-d.'),
  );
  const bundler = { module: 'esnext', moduleResolution: 'bundler' };

  async function expectToCompile(compiler, files, options) {
    const shared = { strict: true, noEmit: true, target: 'es2022', jsx: 'react-jsx', types: [] };
    const compilerOptions = { ...shared, esModuleInterop: true, skipLibCheck: true, ...options };
    writeFileSync(resolvePath('tsconfig.json'), JSON.stringify({ files, compilerOptions }));
    expect(await app.run(`node node_modules/${compiler}/bin/tsc`)).toBe('');
  }

  beforeAll(() => {
    cpSync(join(root, 'test/types'), resolvePath('types'), {
      recursive: true,
      filter: (path) => !path.endsWith('.json'),
    });
    for (const extension of ['mts', 'cts']) {
      cpSync(resolvePath('resolution/entries.ts'), resolvePath(`resolution/entries.${extension}`));
    }
  });

  it.each(['typescript', 'oldest-typescript'])('pass the type tests with %s', (compiler) =>
    expectToCompile(
      compiler,
      typeTests.map((name) => `types/${name}`),
      bundler,
    ),
  );

  it.each([
    ['bundler', 'typescript', 'ts', bundler],
    ['node16 from ESM', 'typescript', 'mts', { module: 'node16' }],
    ['node16 from CommonJS', 'typescript', 'cts', { module: 'node16' }],
    ['node10', 'oldest-typescript', 'ts', { module: 'commonjs', moduleResolution: 'node10' }],
  ])('resolve under %s', (_title, compiler, extension, options) =>
    expectToCompile(compiler, [`resolution/entries.${extension}`], options),
  );

  it('are sound in themselves, without skipLibCheck', () =>
    expectToCompile(
      'typescript',
      ['node_modules/recoil/dist/index.d.ts', 'node_modules/recoil/dist/fixtures.d.ts'],
      { ...bundler, skipLibCheck: false },
    ));
});
