const BOTH_MODES = ['production', 'development'];

/**
 * `operations` is the number of operations in a sample, and `samples` lowers the sample count of a slow
 * one. `work` is the expected growth at ten times the size. `modes` are those in which a workload
 * runs unless `--workloads` names it; the default is production.
 */
// prettier-ignore
export const timedWorkloads = [
  { name: 'table', size: 1000, operations: 2, work: 10, countsRenders: true, modes: BOTH_MODES, title: 'ten actions in a table of 1,000 rows' },
  { name: 'mount', size: 5000, operations: 1, samples: 5, work: 10, title: 'mount 5,000 components on family atoms' },
  // The library's work is constant here, but React visits every sibling.
  { name: 'write', size: 5000, operations: 50, work: 10, title: 'one write among 5,000 siblings' },
  { name: 'fan', size: 1000, operations: 20, work: 10, modes: BOTH_MODES, title: 'one atom, 1,000 selectors, one sum' },
  { name: 'chain', size: 200, operations: 100, work: 10, title: 'a chain of 200 selectors' },
  { name: 'layers', size: 1000, operations: 30, work: 10, title: '10 layers of 100 selectors' },
  { name: 'batch', size: 1000, operations: 6, work: 10, title: '1,000 writes in one callback' },
  { name: 'snapshot', size: 10_000, operations: 3000, work: 1, title: 'write and snapshot read, 10,000 atoms' },
  { name: 'callbacks', size: 2000, operations: 30, work: 10, title: 'write, then 300 snapshot reads of a sum of 2,000' },
  { name: 'async', size: 500, operations: 6, work: 10, countsRenders: true, title: '500 async selectors, read as a loadable' },
  { name: 'suspense', size: 500, operations: 6, work: 10, countsRenders: true, modes: BOTH_MODES, title: '500 async selectors, read through Suspense' },
  // In development mode, recoil-stage and Recoil freeze these rows. Jotai does not.
  { name: 'rows', size: 10_000, operations: 4, work: 10, modes: ['development'], title: 'write 10,000 new rows' },
  { name: 'edit', size: 10_000, operations: 50, work: 10, modes: ['development'], title: 'edit one of 10,000 rows' },
  { name: 'root', size: 200, operations: 100, work: 10, modes: BOTH_MODES, title: 'a root with 200 initialized atoms' },
  { name: 'page', size: 200, operations: 40, work: 10, title: 'the same, in a new React root, 20 shown' },
];

/** Measured for growth only, since no other library has stages. */
// prettier-ignore
export const stageWorkload =
  { name: 'stage', size: 10_000, operations: 100, work: 1, title: 'a stage of 20 entries, beside 10,000 other atoms' };

export const heapWorkloads = [
  { name: 'mounted', size: 20_000, title: 'per mounted family atom and component' },
  { name: 'unmounted', size: 50_000, title: 'left by 50,000 unmounted members' },
  { name: 'values', size: 5000, title: 'left by 5,000 values of 10 kB' },
];
