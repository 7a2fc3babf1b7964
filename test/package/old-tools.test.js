import { parse } from 'acorn';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { createProject } from './support/project.js';
import { createTarballDependencies } from './support/sources.js';
import { react18 } from './support/versions.js';

describe('an app on old tools', () => {
  let app;

  beforeAll(async () => {
    app = await createProject({
      templates: ['test/package/old-tools'],
      manifest: { type: 'commonjs' },
      dependencies: {
        ...createTarballDependencies('recoil'),
        ...react18,
        '@testing-library/react': '13.4.0',
        '@types/react': '17.0.2',
        // Later versions of these two are written for a newer TypeScript.
        '@types/prop-types': '15.7.3',
        csstype: '3.0.8',
        jest: '27.5.1',
        typescript: '4.0.8',
        webpack: '4.47.0',
        'webpack-cli': '3.3.12',
      },
    });
    await app.run('webpack src/main.js --mode development --target node --output out/main.js');
  });

  it('is bundled by webpack 4, with one engine for import and require', async () => {
    expect(await app.run('node out/main.js')).toBe('4,10\n');
    const bundle = readFileSync(join(app.directory, 'out/main.js'), 'utf8');
    expect(bundle.match(/function snapshot_UNSTABLE/g)).toHaveLength(1);
  });

  it('runs without WeakRef, Array.prototype.at and their like', async () => {
    expect(await app.run('node --require ./src/old-runtime.js out/main.js')).toBe('4,10\n');
  });

  it('gets no syntax newer than ES2019', () => {
    const directory = join(app.directory, 'node_modules/recoil/dist/legacy');
    const files = readdirSync(directory, { recursive: true }).filter((name) =>
      name.endsWith('.js'),
    );
    expect(files).toContain(join('cjs', 'testing.js'));
    for (const name of files) {
      const text = readFileSync(join(directory, name), 'utf8');
      expect(() => parse(text, { ecmaVersion: 2019, sourceType: 'module' }), name).not.toThrow();
    }
  });

  it('is type-checked by TypeScript 4.0', async () => {
    const flags = '--noEmit --strict --target es2019 --moduleResolution node --types react';
    expect(await app.run(`tsc ${flags} src/typed.ts`)).toBe('');
  });

  it.each([
    ['automocks the package', 'automock'],
    ['finds the fixtures and the test helpers', 'helpers'],
  ])('%s under Jest 27', async (_title, file) => {
    expect(await app.run(`jest --env jsdom ${file}`)).toMatch(/Tests: +1 passed/);
  });
});

it('installs beside any version of an optional peer', async () => {
  const app = await createProject({
    dependencies: {
      ...createTarballDependencies('recoil'),
      ...react18,
      '@testing-library/react': '11.2.7',
      typescript: '3.9.0-beta',
    },
  });
  expect(await app.run('npm ls --all')).not.toContain('invalid');
});

it('says what it needs when it is forced onto React 17', async () => {
  const app = await createProject({
    installer: 'npm by force',
    manifest: { type: 'commonjs' },
    dependencies: {
      ...createTarballDependencies('recoil'),
      react: '17.0.2',
      'react-dom': '17.0.2',
    },
  });
  const root = "require('react').createElement(require('recoil').RecoilRoot)";
  await expect(
    app.run(`node --eval "require('react-dom/server').renderToString(${root})"`),
  ).rejects.toThrow(/Error: .*React 18/);
});
