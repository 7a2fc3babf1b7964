import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { exitWithError } from '../scripts/run.js';
import { heapWorkloads, stageWorkload, timedWorkloads } from './catalog.js';

const choices = {
  workloads: [...timedWorkloads, ...heapWorkloads, stageWorkload].map(({ name }) => name),
  libraries: ['stage', 'recoil', 'jotai', 'floor', 'devtools'],
  tables: ['time', 'heap', 'scaling'],
  clock: ['cpu', 'wall'],
  react: ['18', '19'],
  mode: ['production', 'development'],
};

const usage = `Usage: npm run bench -- [options]

  -w, --workloads  ${choices.workloads.join(',')}
  -l, --libraries  stage,recoil,jotai, or floor, a bare store (all four)
                   devtools adds the closed drawer to stage, and needs --mode development
  -t, --tables     time,heap or scaling, the growth at ten times the size (time,heap)
  -r, --rounds     runs per figure, which is their median (2)
  -b, --browser    time in Chromium, not in Node
      --against    the directory of another build of this package, to measure in the same run
      --react      18, or 19, on which Recoil does not run (18)
      --mode       production,development; tests and dev servers run in the second (both)
      --scale      multiplies the size of every workload (1)
      --longer     multiplies the samples that warm up and those that are measured (1)
      --clock      cpu or wall (cpu)
      --reuse      measure dist as it is, without building it
      --profile    write a CPU profile of each timed workload to .cache/bench`;

function parseArguments() {
  try {
    return parseArgs({
      options: {
        workloads: { type: 'string', short: 'w' },
        libraries: { type: 'string', short: 'l' },
        tables: { type: 'string', short: 't', default: 'time,heap' },
        rounds: { type: 'string', short: 'r', default: '2' },
        browser: { type: 'boolean', short: 'b' },
        against: { type: 'string' },
        react: { type: 'string', default: '18' },
        mode: { type: 'string', default: choices.mode.join() },
        scale: { type: 'string', default: '1' },
        longer: { type: 'string', default: '1' },
        clock: { type: 'string', default: 'cpu' },
        reuse: { type: 'boolean' },
        profile: { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
      },
    }).values;
  } catch (error) {
    return exitWithError(`${error.message}\n\n${usage}`);
  }
}

function resolveBuiltPackage(path) {
  // npm runs a script in the project's directory, and sets INIT_CWD to the caller's.
  const directory = resolve(process.env.INIT_CWD ?? '.', path);
  if (existsSync(resolve(directory, 'dist/index.js'))) return directory;
  return exitWithError(
    `--against found no dist/index.js in ${directory}. Run "npm run build:js" there.`,
  );
}

export function readOptions() {
  const values = parseArguments();
  if (values.help) {
    console.log(usage);
    process.exit();
  }

  const readChoices = (option) => {
    const names = values[option]?.split(',');
    const unknown = names?.find((name) => !choices[option].includes(name));
    if (unknown !== undefined) exitWithError(`--${option} has no value "${unknown}".\n\n${usage}`);
    return names;
  };
  const readCount = (option) => {
    const number = Number(values[option]);
    if (!Number.isInteger(number) || number < 1)
      exitWithError(`--${option} takes a positive integer.`);
    return number;
  };
  const [react] = readChoices('react');
  const libraries = readChoices('libraries');
  const tables = readChoices('tables');
  if (react === '19' && libraries?.includes('recoil')) {
    exitWithError('Recoil does not run on React 19. Leave it out of --libraries.');
  }
  const otherBuild = values.against ? ['other'] : [];
  return {
    ...values,
    workloads: readChoices('workloads'),
    libraries: libraries && [...libraries, ...otherBuild],
    defaultLibraries: ['stage', ...(react === '18' ? ['recoil'] : []), 'jotai', ...otherBuild],
    against: values.against && resolveBuiltPackage(values.against),
    tables,
    clock: readChoices('clock')[0],
    modes: readChoices('mode'),
    rounds: readCount('rounds'),
    scale: readCount('scale'),
    longer: readCount('longer'),
    react,
  };
}
