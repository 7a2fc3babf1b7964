// @vitest-environment node
import { build } from 'esbuild';
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';

/** For each source file, the files that it imports at run time. */
async function getSourceImports(): Promise<Map<string, string[]>> {
  const entryPoints = ['src', 'addon']
    .flatMap((directory) =>
      readdirSync(directory, { recursive: true }).map((name) => `${directory}/${name}`),
    )
    .filter((path) => /(?<!\.d)\.tsx?$/.test(path));
  const { metafile } = await build({
    entryPoints,
    bundle: true,
    splitting: true,
    format: 'esm',
    packages: 'external',
    outdir: 'unwritten',
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  const files = Object.entries(metafile.inputs);
  return new Map(files.map(([file, { imports }]) => [file, imports.map(({ path }) => path)]));
}

it('has no circle of imports but the one that evaluates selectors', async () => {
  const imports = await getSourceImports();
  function isInCycle(file: string): boolean {
    const reached = new Set(imports.get(file));
    for (const other of reached) imports.get(other)?.forEach((next) => reached.add(next));
    return reached.has(file);
  }
  expect([...imports.keys()].filter(isInCycle).sort()).toEqual(
    ['async-evaluation', 'evaluate', 'read', 'update'].map((name) => `src/core/graph/${name}.ts`),
  );
});
