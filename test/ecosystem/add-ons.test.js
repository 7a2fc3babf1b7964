import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { createProject } from '../package/support/project.js';
import { createTarballDependencies } from '../package/support/sources.js';
import { getPinnedVersions, react19, testingLibrary } from '../package/support/versions.js';

const addOns = {
  'recoil-nexus': '0.5.1',
  'recoil-persist': '5.1.0',
  'recoil-relay': '0.1.0',
  'recoil-sync': '0.2.0',
};

let app;

beforeAll(async () => {
  app = await createProject({
    templates: ['test/ecosystem/app'],
    dependencies: {
      ...createTarballDependencies('recoil'),
      ...addOns,
      ...react19,
      ...testingLibrary,
      ...getPinnedVersions('vitest', 'vite', 'jsdom', 'typescript', '@types/react'),
      '@recoiljs/refine': '0.1.1',
      'react-relay': '21.0.1',
      'relay-runtime': '21.0.1',
    },
  });
});

it('satisfies every peer dependency on recoil, with the one copy', async () => {
  // `npm ls` fails on a peer dependency that is missing or out of range.
  const copies = await app.run('npm ls --all --parseable recoil');
  expect(copies.trim()).toBe(join(app.directory, 'node_modules/recoil'));
  const manifest = JSON.parse(readFileSync(join(copies.trim(), 'package.json'), 'utf8'));
  expect(manifest.name).toBe('recoil-stage');
});

it.each(Object.keys(addOns))('runs %s unchanged on React 19', async (addOn) => {
  expect(await app.run(`vitest run ${addOn}.test.jsx`)).toMatch(/Tests +\d+ passed/);
});
