import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { exitWithError, root } from '../../scripts/run.js';
import { median } from '../median.js';

const USAGE = `Usage: npm run bench:commands -- <project> [--storybook <static build>] [--rounds 3]

Times "stories --dry-run" against the project's tsc, and "check" on a static Storybook.
Run it before the project has generated stories, which "stories" would skip.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { storybook: { type: 'string' }, rounds: { type: 'string', default: '3' } },
});
if (positionals.length !== 1) exitWithError(USAGE);
const workingDirectory = process.env.INIT_CWD ?? process.cwd();
const project = resolve(workingDirectory, positionals[0]);
const cli = join(root, 'dist/cli.js');
const compilerManifest = createRequire(join(project, 'package.json')).resolve(
  'typescript/package.json',
);

/** Runs a script as its own process, since a user waits for its startup too. */
function measureScript(args, allowedExitCodes) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: project,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (!allowedExitCodes.includes(status))
    exitWithError(`${args.join(' ')} exited with ${status}:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

const cases = {
  // Type errors do not shorten the run.
  tsc: () =>
    measureScript(
      [join(dirname(compilerManifest), 'bin/tsc'), '--noEmit', '--incremental', 'false'],
      [0, 1, 2],
    ),
  stories: () => measureScript([cli, 'stories', '--dry-run'], [0]),
  ...(options.storybook && {
    check: () =>
      measureScript([cli, 'check', resolve(workingDirectory, options.storybook), '--json'], [0, 1]),
  }),
};

// The cases alternate, so that load on the machine affects all of them.
const rounds = Array.from({ length: Number(options.rounds) }, () =>
  Object.fromEntries(Object.entries(cases).map(([name, runCase]) => [name, runCase()])),
);
const getMedianSeconds = (name) => median(rounds.map((round) => round[name].seconds));

const ratio = getMedianSeconds('stories') / getMedianSeconds('tsc');
console.log(`Node ${process.version}, median of ${rounds.length} rounds`);
console.log(`tsc      ${getMedianSeconds('tsc').toFixed(1)} s`);
console.log(
  `stories  ${getMedianSeconds('stories').toFixed(1)} s, ${ratio.toFixed(2)}× tsc (budget: 2×)`,
);
let secondsPerStory = 0;
if (options.storybook) {
  const storyCount = JSON.parse(rounds[0].check.stdout).stories.length;
  secondsPerStory = getMedianSeconds('check') / storyCount;
  console.log(
    `check    ${secondsPerStory.toFixed(2)} s for each of ${storyCount} stories (budget: 1 s)`,
  );
}
if (ratio >= 2 || secondsPerStory >= 1) process.exitCode = 1;
