import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { root, exitWithError } from '../../scripts/run.js';
import { median } from '../median.js';
import { createProject } from './project.js';

const COMPILERS = {
  5: 'test/compilers/node_modules/typescript-5',
  6: 'node_modules/typescript',
  7: 'test/compilers/node_modules/typescript-7',
};

const { values: options } = parseArgs({
  options: {
    compiler: { type: 'string', default: '6' },
    rounds: { type: 'string', default: '5' },
  },
});
const compiler = COMPILERS[options.compiler] ?? exitWithError('--compiler takes 5, 6 or 7.');

/** Runs a script as a process of its own, since a user waits for its start too. */
function measureProcess(directory, args, expected) {
  const usageHook = join(import.meta.dirname, 'usage.cjs');
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', usageHook, ...args], {
    cwd: directory,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
  });
  const time = performance.now() - start;
  if (status !== 0 || !output[1].startsWith(expected))
    exitWithError(`${args[0]} printed:\n${output[1]}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { time, cpu: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 };
}

function measureExtraction(directory, nodes, { isCached = false } = {}) {
  if (!isCached) rmSync(join(directory, 'node_modules/.cache'), { recursive: true, force: true });
  const command = [join(root, 'dist/cli.js'), 'types', '--out', 'recoil.types.json'];
  return measureProcess(directory, command, `Read the types of ${nodes} nodes.`);
}

const [small, large] = [200, 2000].map((files) => createProject(files, compiler));
process.on('exit', () =>
  [small, large].forEach((directory) => rmSync(directory, { recursive: true })),
);

const cases = [
  {
    name: 'tsc --noEmit',
    run: () => measureProcess(small, ['node_modules/typescript/bin/tsc', '--noEmit'], ''),
  },
  { name: '500 nodes', against: 0, run: () => measureExtraction(small, 500) },
  {
    name: '500 nodes, unchanged',
    against: 0,
    run: () => measureExtraction(small, 500, { isCached: true }),
  },
  { name: '5,000 nodes', against: 1, run: () => measureExtraction(large, 5000) },
];

// The cases take turns, so that a busy spell of the machine falls on all of them.
const rounds = Array.from({ length: Number(options.rounds) }, () => cases.map(({ run }) => run()));
const getMedian = (index, metric) => median(rounds.map((round) => round[index][metric]));

function formatRow({ name, against }, index) {
  const formatCell = (metric, unit) => {
    const value = getMedian(index, metric);
    const ratio =
      against === undefined ? '' : ` (${(value / getMedian(against, metric)).toFixed(2)}×)`;
    return `${Math.round(value)} ${unit}${ratio}`;
  };
  const figures = {
    time: formatCell('time', 'ms'),
    CPU: formatCell('cpu', 'ms'),
    memory: formatCell('memory', 'MB'),
  };
  return [name, { ...figures, against: cases[against]?.name ?? '' }];
}

const { version } = JSON.parse(readFileSync(join(root, compiler, 'package.json'), 'utf8'));
console.log(`TypeScript ${version}, Node ${process.version}, median of ${rounds.length} rounds`);
console.table(Object.fromEntries(cases.map(formatRow)));
if (options.compiler === '7') console.log("CPU and memory leave out the compiler's own process.");
