import { expect, it } from 'vitest';
import { extractTypes } from '../../src/node/type-extraction/extract';
import { getChildSchemas, resolveSchema } from '../../src/schema';
import { createMinimalFiles, openProject } from './projects';

const repeatLines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

/** Counts the distinct nested schemas of `start`, and reports whether any was truncated. */
function measureSchema(start, table) {
  const parts = new Set([resolveSchema(start, table)]);
  for (const part of parts)
    for (const inner of getChildSchemas(part)) parts.add(resolveSchema(inner, table));
  return { size: parts.size, isCut: [...parts].some(({ reason }) => reason === 'limit') };
}

const HUGE = {
  wide: `interface Huge { ${repeatLines(1500, (n) => `field${n}: number;`)} }`,
  deep: `type Huge = Level0; type Level60 = number;
    ${repeatLines(60, (n) => `interface Level${n} { next: Level${n + 1} }`)}`,
  branching: `type Huge = Tree<[]>;
    type Tree<Path extends 0[]> = Path['length'] extends 25
      ? number
      : Record<'a' | 'b' | 'c', Tree<[...Path, 0]>>;`,
  chained: `type Huge = Query<[]>;
    interface Query<Steps extends unknown[]> {
      ${repeatLines(20, (n) => `step${n}(): Query<[...Steps, ${n}]>;`)}
    }`,
};

it('truncates each kind of huge type, and reads the nodes beside them', async () => {
  const spaces = Object.entries(HUGE).map(
    ([key, types]) => `namespace ${key} { ${types}\natom<Huge>({ key: '${key}' }); }`,
  );
  const source = `${spaces.join('\n')}\natom<{ tags: string[] }>({ key: 'small' });`;
  const { types } = await extractTypes({
    root: openProject('6.0', createMinimalFiles(source)).directory,
  });
  const measurements = types.nodes.map(({ key, shape }) => ({
    key,
    ...measureSchema(shape, types.shapes),
  }));

  expect(measurements.filter(({ isCut }) => isCut).map(({ key }) => key)).toEqual(
    Object.keys(HUGE),
  );
  expect(Math.max(...measurements.map(({ size }) => size))).toBeLessThan(21_000);
  expect(measurements.at(-1)).toEqual({ key: 'small', size: 3, isCut: false });
});

it('loses only the node on which the compiler runs out of stack', async () => {
  const chain = repeatLines(5000, (n) => `const link${n + 1} = [link${n}][0];`);
  const source = `const link0 = 1;\n${chain}
    export const far = atom({ key: 'far', default: link5000 });
    atom({ key: 'near', default: 1 });`;
  const { types } = await extractTypes({
    root: openProject('6.0', createMinimalFiles(source)).directory,
  });
  expect(types.nodes.map(({ key }) => key)).toEqual(['near']);
  expect(types.unread).toMatchObject([
    { exportName: 'far', reason: expect.stringMatching(/^the compiler failed on its type/) },
  ]);
});
