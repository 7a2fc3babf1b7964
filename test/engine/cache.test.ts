import * as fc from 'fast-check';
import { snapshot_UNSTABLE } from 'recoil-stage';
import { expect, it } from 'vitest';
import { createAtom, createSelector } from './support';

const VALUES = [0, 1, 'text', NaN, undefined, {}, []];
const inputs = fc.array(fc.nat(VALUES.length - 1), { minLength: 4, maxLength: 4 });
const maxSize = fc.option(fc.integer({ min: 1, max: 5 }), { nil: undefined });

it('runs a getter exactly when a plain list of its past inputs would miss', async () => {
  const visits = fc.array(inputs, { maxLength: 12, minLength: 1 });
  const order = fc.array(fc.nat(), { maxLength: 60, size: 'max' });
  const property = fc.property(visits, order, maxSize, (visits, order, maxSize) => {
    const atoms = [0, 1, 2, 3].map(() => createAtom(0));
    // The first input decides which of the others are read, and in what order.
    const getReadOrder = (first) => [[0], [0, 1, 2, 3], [0, 3, 1]][first % 3];
    let runs = 0;
    const node = createSelector(
      ({ get }) => {
        runs++;
        const getValueIndex = (atomIndex) =>
          VALUES.findIndex((v) => Object.is(v, values[atomIndex]));
        const values = [get(atoms[0])];
        const readOrder = getReadOrder(getValueIndex(0));
        for (const atomIndex of readOrder.slice(1)) values[atomIndex] = get(atoms[atomIndex]);
        return readOrder.map(getValueIndex).join();
      },
      maxSize && { cachePolicy_UNSTABLE: { eviction: 'lru', maxSize } },
    );

    const base = snapshot_UNSTABLE();
    base.retain();
    let remembered = [];
    let misses = 0;
    for (const pick of order) {
      const visit = visits[pick % visits.length];
      const expected = String(getReadOrder(visit[0]).map((atomIndex) => visit[atomIndex]));
      if (!remembered.includes(expected)) misses++;
      remembered = [...remembered.filter((other) => other !== expected), expected];
      if (maxSize) remembered = remembered.slice(-maxSize);

      const snapshot = base.map(({ set }) =>
        atoms.forEach((atom, atomIndex) => set(atom, VALUES[visit[atomIndex]])),
      );
      expect([snapshot.getLoadable(node).contents, runs]).toEqual([expected, misses]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
