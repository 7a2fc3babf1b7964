import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from '../scripts/run.js';

const installs = { 18: join(root, 'test/react18/node_modules'), 19: join(root, 'node_modules') };
const readVersion = (...directory) =>
  JSON.parse(readFileSync(join(...directory, 'package.json'))).version;

export const libraries = {
  stage: { title: 'recoil-stage', adapter: 'stage' },
  devtools: { title: 'closed drawer', adapter: 'devtools' },
  other: { title: 'other build', adapter: 'stage' },
  recoil: { title: 'Recoil', adapter: 'recoil' },
  jotai: { title: 'Jotai', adapter: 'jotai' },
  floor: { title: 'bare store', adapter: 'floor' },
};

export const formatVersions = (react) =>
  [
    `recoil-stage ${readVersion(root)}`,
    `Recoil ${readVersion(installs[18], 'recoil')}`,
    `Jotai ${readVersion(installs[18], 'jotai')}`,
    `React ${readVersion(installs[react], 'react')}`,
  ].join(', ');

/** Bundles the workloads with one library for `mode`, unminified so that profiles have names. */
export async function bundleLibrary(library, mode, { react, against }, directory) {
  const { adapter } = libraries[library];
  const dist = join(library === 'other' ? against : root, 'dist');
  const outfile = join(directory, `${library}-${react}-${mode}.mjs`);
  const reactPackages = ['react', 'react-dom', 'scheduler'];
  await build({
    entryPoints: [join(root, 'bench/measure.js')],
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    jsx: 'automatic',
    minifySyntax: true,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    // The project's tsconfig would point `recoil` at our source for every library.
    tsconfigRaw: {},
    nodePaths: [installs[18]],
    alias: {
      library: join(root, `bench/libraries/${adapter}.jsx`),
      ...Object.fromEntries(reactPackages.map((name) => [name, join(installs[react], name)])),
      ...(['stage', 'devtools'].includes(adapter) && {
        recoil: join(dist, 'index.js'),
        'recoil-stage/devtools': join(dist, 'devtools.js'),
        'recoil-stage/fixtures': join(dist, 'fixtures.js'),
      }),
    },
    logLevel: 'error',
  });
  return outfile;
}
