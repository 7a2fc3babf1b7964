import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { exitWithError } from '../../scripts/run.js';
import { buildPackage, installDependencies } from '../../scripts/setup.js';
import { formatVersions } from '../libraries.js';
import { median } from '../median.js';

const { values: options } = parseArgs({
  options: { rounds: { type: 'string', short: 'r', default: '3' }, reuse: { type: 'boolean' } },
});
if (!/^[1-9]\d*$/.test(options.rounds)) exitWithError('--rounds takes a whole number from 1 up.');
installDependencies();
installDependencies('test/react18');
if (!options.reuse) buildPackage({ types: false });

/** Runs a script of this directory in its own process, and returns the JSON that it prints. */
function runScript(file, nodeOptions = []) {
  const [hooks, script] = ['resolve-packages.js', file].map((name) =>
    join(import.meta.dirname, name),
  );
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...nodeOptions, '--import', hooks, script],
    { encoding: 'utf8', env: { ...process.env, NODE_ENV: 'development' } },
  );
  if (status !== 0) exitWithError(`${file} failed:\n${stderr}`);
  return JSON.parse(stdout);
}

const formatNumber = (value) => Number(value.toPrecision(3)).toLocaleString('en');

function formatRow(results) {
  const [{ title, baselineTitle, maxRatio }] = results;
  const [ms, baselineMs, ratio] = ['ms', 'baselineMs', 'ratio'].map((field) =>
    median(results.map((result) => result[field])),
  );
  const goal = maxRatio ? `${maxRatio}×${ratio > maxRatio ? ' MISSED' : ''}` : '';
  const [time, baselineTime] = [ms, baselineMs].map((value) => `${formatNumber(value)} ms`);
  return `| ${title} | ${time} | ${baselineTitle} | ${baselineTime} | ${ratio.toFixed(2)}× | ${goal} |`;
}

const rounds = Array.from({ length: Number(options.rounds) }, () => [
  ...runScript('measure-cases.js'),
  runScript('measure-imports.js'),
  runScript('measure-large-file.js', ['--max-old-space-size=512']),
]);

console.log(`
| Operation | CPU time | Baseline | Its CPU time | Ratio | Goal, at most |
| --- | --- | --- | --- | --- | --- |
${rounds[0].map((_, index) => formatRow(rounds.map((round) => round[index]))).join('\n')}

Median of ${rounds.length} rounds. Node ${process.versions.node}, ${formatVersions(18)}, ${cpus().length} × ${cpus()[0].model}`);
