import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/run.js';
import { buildPackage } from '../scripts/setup.js';
import { heapWorkloads, stageWorkload, timedWorkloads } from './catalog.js';
import { startChromium } from './hosts/chromium.js';
import { startNode } from './hosts/node.js';
import { bundleLibrary, formatVersions } from './libraries.js';
import { readOptions } from './options.js';
import { printHeap, printRenders, printScaling, printTimes } from './report.js';
import { runRound } from './round.js';

const options = readOptions();
if (!options.reuse) buildPackage({ types: false });

const outputDirectory = join(root, '.cache/bench');
const bundles = new Map();
const nodeHost = startNode();
const timingHost = options.browser ? await startChromium() : nodeHost;

async function prepareJob(job) {
  const { name, size, library, mode } = job;
  const { clock, longer } = options;
  const bundle = await bundles.getOrInsertComputed(`${library}/${mode}`, () =>
    bundleLibrary(library, mode, options, outputDirectory),
  );
  const profileName = `${name}-${size}-${library}-${mode}.cpuprofile`;
  const profile = options.profile && join(outputDirectory, profileName);
  return { ...job, bundle, clock, longer, profile };
}

/** Returns, for each job, its measurement in each round. */
async function runRounds(host, jobs, roundCount) {
  const preparedJobs = await Promise.all(jobs.map(prepareJob));
  const rounds = [];
  while (rounds.length < roundCount) rounds.push(await runRound(host, preparedJobs));
  return jobs.map((_, index) => rounds.map((measurements) => measurements[index]));
}

const groupByLibrary = (names, measurements) =>
  Object.fromEntries(names.map((library, index) => [library, measurements[index]]));

async function compareLibraries(workload, kind) {
  const isTime = kind === 'time';
  // The bare store has no development checks and no memory management to compare.
  const hasFloor = isTime && workload.mode === 'production';
  const names = options.libraries ?? [...options.defaultLibraries, ...(hasFloor ? ['floor'] : [])];
  const jobs = names.map((library) => ({ ...workload, kind, library }));
  // Only Node reports the heap's size, which repeats to within a percent.
  const measurements = await (isTime
    ? runRounds(timingHost, jobs, options.rounds)
    : runRounds(nodeHost, jobs, 1));
  return { workload, measurements: groupByLibrary(names, measurements) };
}

async function measureGrowth(workload) {
  // The bare store shows how much of the growth is React's and the machine's.
  const names = workload.name === stageWorkload.name ? ['stage'] : ['stage', 'floor'];
  const small = names.map((library) => ({ ...workload, kind: 'time', library }));
  const large = small.map((job) => ({ ...job, size: job.size * 10 }));
  const measurements = await runRounds(timingHost, [...small, ...large], options.rounds);
  return {
    workload,
    small: groupByLibrary(names, measurements),
    large: groupByLibrary(names, measurements.slice(small.length)),
  };
}

/** Measures the selected `workloads` in `mode`, if the options include `table`. */
async function measureTable(table, mode, workloads, measureWorkload) {
  if (!options.tables.includes(table)) return [];
  const results = [];
  for (const workload of workloads) {
    const { name, size, title, modes = ['production'] } = workload;
    if (!(options.workloads?.includes(name) ?? modes.includes(mode))) continue;
    console.error(`${table}, ${mode}: ${title}`);
    const { scale } = options;
    const scaledTitle = scale === 1 ? title : `${title}, ×${scale}`;
    results.push(
      await measureWorkload({ ...workload, mode, size: size * scale, title: scaledTitle }, table),
    );
  }
  return results;
}

const times = new Map();
for (const mode of options.modes) {
  times.set(mode, await measureTable('time', mode, timedWorkloads, compareLibraries));
}
const [mainMode] = options.modes;
const heaps = await measureTable('heap', mainMode, heapWorkloads, compareLibraries);
const scalableWorkloads = [...timedWorkloads, stageWorkload];
const growth = await measureTable('scaling', mainMode, scalableWorkloads, measureGrowth);
await timingHost.close();

const hostTitles = [...new Set([timingHost.title, nodeHost.title])];
console.log(
  `\n${formatVersions(options.react)}, ${hostTitles.join(', ')}.\n` +
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB; ` +
    `${options.clock === 'cpu' ? 'CPU' : 'wall'} time, median of ${options.rounds} ${options.rounds === 1 ? 'round' : 'rounds'}.`,
);
for (const [mode, results] of times) printTimes(`One operation, ${mode}`, results);
printRenders(times.get(mainMode).filter(({ workload }) => workload.countsRenders));
printHeap(heaps);
printScaling(growth);
if (options.profile) console.log(`\nCPU profiles are in ${outputDirectory}`);
