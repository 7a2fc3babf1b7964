import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { IdMap } from '../../src/core/model/id-map';

const id = fc.oneof(fc.nat(40), fc.nat(2000), fc.nat(2 ** 29));
const step = fc.record({ map: fc.nat(), fork: fc.boolean(), id, value: fc.option(fc.nat()) });

it('behaves as a Map that is copied at each fork', async () => {
  const property = fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
    const pairs = [{ ours: new IdMap(), model: new Map() }];
    for (const { map, fork, id, value } of steps) {
      const { ours, model } = pairs[map % pairs.length];
      if (fork) pairs.push({ ours: ours.fork(), model: new Map(model) });
      ours.set(id, value ?? undefined);
      model.set(id, value ?? undefined);
    }
    for (const { ours, model } of pairs) {
      expect(steps.map(({ id }) => ours.get(id))).toEqual(steps.map(({ id }) => model.get(id)));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
