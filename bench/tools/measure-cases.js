import './dom.js';
import { median } from '../median.js';
import { measureCpuMs, reportResult } from './cpu-time.js';

const WARM_UP_SAMPLE_COUNT = 3;
const SAMPLE_COUNT = 7;
const MIN_SAMPLE_MS = 100;

// Loaded late, because React and Testing Library look for the DOM when they load.
const { cases } = await import('./cases.js');

const results = [];
for (const { createOperations, ...labels } of cases) {
  const [operation, baseline] = createOperations();
  const samples = [];
  // The two alternate, so that load on the machine affects both.
  for (let index = 0; index < WARM_UP_SAMPLE_COUNT + SAMPLE_COUNT; index++) {
    const ms = await measureCpuMs(operation, MIN_SAMPLE_MS);
    const baselineMs = await measureCpuMs(baseline, MIN_SAMPLE_MS);
    if (index >= WARM_UP_SAMPLE_COUNT) samples.push({ ms, baselineMs, ratio: ms / baselineMs });
    await new Promise(setImmediate);
  }
  const getMedian = (field) => [field, median(samples.map((sample) => sample[field]))];
  results.push({ ...labels, ...Object.fromEntries(['ms', 'baselineMs', 'ratio'].map(getMedian)) });
}
reportResult(results);
