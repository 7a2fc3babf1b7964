import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { preview } from 'vite';
import { getLaunchOptions } from '../../scripts/chromium.js';
import { root, runCommand, exitWithError } from '../../scripts/run.js';
import { median } from '../median.js';
import { measureKeystrokes } from './measure.js';
import { measureOpening } from './opening.js';

const BUILD = '.cache/bench-panel';

const cases = [
  { title: 'Controls, 10 nodes', story: 'few', editor: 'controls', delays: [] },
  { title: 'State panel, 10 nodes', story: 'few', editor: 'panel', delays: [] },
  { title: 'State panel, 10,000 nodes', story: 'many', editor: 'panel', delays: [] },
  { title: 'State panel, a cell of 10,000 rows', story: 'rows', editor: 'cell', delays: [] },
];

// The panel's HTML contains `readyText` once it has all 20,001 rows.
const openings = [
  { title: 'Another addon’s panel', story: 'atoms', tab: 'Actions', readyText: '' },
  {
    title: 'State panel, 20,000 atoms',
    story: 'atoms',
    tab: 'State',
    readyText: 'aria-rowcount="20002"',
  },
  {
    title: 'State panel, 20,000 members of a family',
    story: 'members',
    tab: 'State',
    readyText: '20,000&nbsp;members',
  },
].map((opening) => ({ ...opening, stalls: [] }));

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', short: 'r', default: '5' },
    /** `typing` or `opening`. The default is both. */
    table: { type: 'string', short: 't' },
    /** Measures the last build as it is. */
    reuse: { type: 'boolean' },
  },
});

function buildStorybook() {
  const built =
    runCommand('npm run --silent build:js') &&
    runCommand(`storybook build --quiet --config-dir bench/panel --output-dir ${BUILD}`);
  if (!built) exitWithError('The Storybook for the benchmark did not build.');
}

function printOpeningReport() {
  console.log(
    '\n| Opening a panel | Longest task, median CPU ms | Above another panel (under 100) |',
  );
  console.log('| --- | --- | --- |');
  const baseline = median(openings[0].stalls);
  for (const { title, stalls } of openings) {
    const added = median(stalls) - baseline;
    console.log(
      `| ${title} | ${median(stalls).toFixed(0)} | ${added.toFixed(0)}${added < 100 ? '' : ' MISSED'} |`,
    );
  }
}

function printTypingReport() {
  console.log('\n| Keystroke to the DOM | Median, ms | 90th percentile, ms | Keys |');
  console.log('| --- | --- | --- | --- |');
  for (const { title, delays } of cases) {
    const slow = delays.toSorted((a, b) => a - b)[Math.floor(delays.length * 0.9)];
    const cells = [title, median(delays).toFixed(1), slow.toFixed(1), delays.length];
    console.log(`| ${cells.join(' | ')} |`);
  }
  const [controls, few, many, cell] = cases.map(({ delays }) => median(delays));
  const formatRatio = (ratio, isMet) => `${ratio.toFixed(1)}${isMet(ratio) ? '' : ' MISSED'}`;
  console.log(`
Times quicker than Controls (at least 5): ${formatRatio(controls / few, (ratio) => ratio >= 5)}
The same in a table's cell (at least 5): ${formatRatio(controls / cell, (ratio) => ratio >= 5)}
Times as slow with 10,000 nodes (at most 2): ${formatRatio(many / few, (ratio) => ratio <= 2)}`);
}

if (!(Number(options.rounds) >= 1)) exitWithError('--rounds takes a whole number from 1 up.');
if (![undefined, 'typing', 'opening'].includes(options.table))
  exitWithError('--table takes typing or opening.');
const [hasTyping, hasOpening] = [options.table !== 'opening', options.table !== 'typing'];
if (!options.reuse) buildStorybook();
const server = await preview({
  configFile: false,
  build: { outDir: join(root, BUILD) },
  preview: { host: '127.0.0.1', port: 0 },
});
const browser = await chromium.launch(getLaunchOptions());
try {
  // Interleaved, so that a busy spell on the machine falls on all cases alike.
  for (let round = 0; round < Number(options.rounds); round++) {
    const [url] = server.resolvedUrls.local;
    for (const typing of hasTyping ? cases : [])
      typing.delays.push(...(await measureKeystrokes(browser, url, typing)));
    for (const opening of hasOpening ? openings : [])
      opening.stalls.push(await measureOpening(browser, url, opening));
  }
  if (hasTyping) printTypingReport();
  if (hasOpening) printOpeningReport();
  console.log(`\nChromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
} finally {
  await browser.close();
  await server.close();
}
