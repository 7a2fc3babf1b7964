import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { preview } from 'vite';
import { getLaunchOptions } from '../../scripts/chromium.js';
import { exitWithError, root } from '../../scripts/run.js';
import { median } from '../median.js';
import { prepareBaseline, runInCheckout } from './baseline.js';

const HELP = `Usage: npm run bench:states -- [options]

  -r, --rounds <count>   The number of rounds. Default: 3.
      --baseline <name>  Also times this commit or checkout, with its own example and tools.
      --only <host>      jsdom or Chromium.
      --reuse            Does not rebuild this checkout.`;

const BUILD = '.cache/bench-states';
const STORIES = ['full', 'partly-failed', 'empty'].map((name) => `invoicing-dashboard--${name}`);
const VARIANT_COUNT = 50;
const MAX_BASELINE_RATIO = 0.5;

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', short: 'r', default: '3' },
    baseline: { type: 'string' },
    only: { type: 'string' },
    reuse: { type: 'boolean' },
    help: { type: 'boolean', short: 'h' },
  },
});

const buildCheckout = (directory) =>
  runInCheckout(
    directory,
    `npm run --silent build:js && storybook build --quiet --output-dir ${BUILD}`,
  );

/** Returns the rounds of each checkout. */
function measureJsdom(directories) {
  return directories.map((directory) => {
    const RESULT_FILE = join(directory, BUILD, 'jsdom.json');
    const variables = { ROUNDS: options.rounds, RESULT_FILE };
    runInCheckout(directory, 'vitest run --config bench/states/vitest.config.js', variables);
    return JSON.parse(readFileSync(RESULT_FILE, 'utf8'));
  });
}

/** Runs in the page, because Playwright polls at intervals of up to half a second. */
function startSummaryTimer(view) {
  let start;
  view.addEventListener('pointerup', () => (start = performance.now()), true);
  const hasSummary = () =>
    [...view.querySelectorAll('[role=status]')].some(({ textContent }) =>
      textContent.includes('handled'),
    );
  globalThis.checkDuration = new Promise((resolve) =>
    new globalThis.MutationObserver(
      () => hasSummary() && resolve(performance.now() - start),
    ).observe(view, { subtree: true, childList: true, characterData: true }),
  );
}

/** Measures from the click on the button until the panel shows the summary. */
async function measureCheck(page, url) {
  await page.goto(url);
  await page.getByRole('tab', { name: 'Variants' }).click();
  const view = page.getByRole('tabpanel', { name: 'Variants' });
  await view.evaluate(startSummaryTimer);
  await view.getByRole('button', { name: 'Check all states' }).click();
  const ms = await page.evaluate(() => globalThis.checkDuration);
  const lines = view.getByRole('list', { name: 'Verdicts' }).getByRole('listitem');
  return { ms, variants: await lines.filter({ hasNotText: /^left out/ }).count() };
}

async function measureRound(page, server) {
  const round = { variants: 0, ms: 0 };
  for (const id of STORIES) {
    const check = await measureCheck(page, `${server.resolvedUrls.local[0]}?path=/story/${id}`);
    round.variants += check.variants;
    round.ms += check.ms;
  }
  return round;
}

const serveBuild = (directory) =>
  preview({
    configFile: false,
    build: { outDir: join(directory, BUILD) },
    preview: { host: '127.0.0.1', port: 0 },
  });

/** Returns the rounds of each checkout. The checkouts take turns. */
async function measureChromium(directories) {
  const servers = await Promise.all(directories.map(serveBuild));
  const browser = await chromium.launch(getLaunchOptions());
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const rounds = servers.map(() => []);
    for (let round = 0; round < Number(options.rounds); round++) {
      for (const [index, server] of servers.entries()) {
        rounds[index].push(await measureRound(page, server));
      }
    }
    return rounds;
  } finally {
    await browser.close();
    await Promise.all(servers.map((server) => server.close()));
  }
}

const COLUMNS = {
  'A round': ({ ms }) => ms / 1000,
  [`${VARIANT_COUNT} variants`]: ({ ms, variants }) => (ms / 1000 / variants) * VARIANT_COUNT,
};

function formatRow(title, rounds, baselineRounds) {
  const cells = Object.values(COLUMNS).map((toSeconds) => {
    const seconds = median(rounds.map(toSeconds));
    if (!baselineRounds) return `${seconds.toFixed(2)} s`;
    const ratio = seconds / median(baselineRounds.map(toSeconds));
    return `${seconds.toFixed(2)} s (${ratio.toFixed(2)}×${ratio > MAX_BASELINE_RATIO ? ', MISSED' : ''})`;
  });
  return `| ${title} | ${rounds[0].variants} | ${cells.join(' | ')} |`;
}

if (options.help) {
  console.log(HELP);
  process.exit();
}
if (!/^[1-9]\d*$/.test(options.rounds)) exitWithError('--rounds must be a positive integer.');
const hosts = Object.entries({ jsdom: measureJsdom, Chromium: measureChromium }).filter(
  ([name]) => name.toLowerCase() === (options.only ?? name).toLowerCase(),
);
if (hosts.length === 0) exitWithError('--only must be jsdom or Chromium.');

const baseline = options.baseline && prepareBaseline(options.baseline);
if (baseline && !existsSync(join(baseline, BUILD, 'index.json'))) buildCheckout(baseline);
if (!options.reuse) buildCheckout(root);

const rows = [];
for (const [host, measure] of hosts) {
  const [rounds, baselineRounds] = await measure(baseline ? [root, baseline] : [root]);
  rows.push(formatRow(host, rounds, baselineRounds));
  if (baseline) rows.push(formatRow(`${host}, ${options.baseline}`, baselineRounds));
}
console.log(`
| Median | Variants in a round | ${Object.keys(COLUMNS).join(' | ')} |
| --- | --- | --- | --- |
${rows.join('\n')}

A round checks the dashboard in ${STORIES.length} states.
${cpus().length} × ${cpus()[0].model}`);
