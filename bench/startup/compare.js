import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { preview } from 'vite';
import { getLaunchOptions } from '../../scripts/chromium.js';
import { exitWithError, root, runCommand } from '../../scripts/run.js';
import { median } from '../median.js';
import { ATOM_COUNT, STORY_TEXT, writeProject } from './project.js';

const PROJECT = join(root, '.cache/bench-startup');
const STORYBOOK = join(root, 'node_modules/.bin/storybook');
const CONFIGS = ['with-addon', 'without-addon'];
const POLL_INTERVAL_MS = 20;

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', short: 'r', default: '3' },
    port: { type: 'string', default: '6190' },
  },
});

const getSpawnOptions = (config) => ({
  cwd: PROJECT,
  env: { ...process.env, CACHE_DIR: join(PROJECT, 'node_modules/.cache', config) },
  stdio: ['ignore', 'ignore', 'inherit'],
});

async function measureMs(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Measures from the navigation until the story shows, in a new tab with an empty cache. */
async function measureFirstStory(browser, url) {
  await using page = await browser.newPage();
  return await measureMs(async () => {
    await page.goto(`${url}?path=/story/orders--empty`, { waitUntil: 'commit' });
    await page.waitForFunction(
      (text) => document.querySelector('iframe')?.contentDocument?.body?.innerText.includes(text),
      STORY_TEXT,
      { polling: POLL_INTERVAL_MS, timeout: 120_000 },
    );
  });
}

async function measureDevServer(browser, config) {
  const url = `http://127.0.0.1:${options.port}/`;
  const flags = `dev --ci --quiet --no-version-updates --exact-port --host 127.0.0.1`.split(' ');
  const args = [STORYBOOK, ...flags, '--port', options.port, '--config-dir', config];
  const server = spawn(process.execPath, args, getSpawnOptions(config));
  const exit = once(server, 'exit');
  try {
    const startMs = await measureMs(async () => {
      while (!(await fetch(`${url}index.json`).catch(() => undefined))?.ok) {
        if (server.exitCode !== null) exitWithError('Storybook did not start; see above.');
        await delay(POLL_INTERVAL_MS);
      }
    });
    return {
      'Dev server: until it answers': startMs,
      'Dev server: then the first story': await measureFirstStory(browser, url),
    };
  } finally {
    server.kill();
    await exit;
  }
}

async function measureStaticBuild(browser, config) {
  const outDir = join(PROJECT, 'node_modules/.cache', `static-${config}`);
  const args = [STORYBOOK, 'build', '--quiet', '--config-dir', config, '--output-dir', outDir];
  const buildMs = await measureMs(() => {
    if (spawnSync(process.execPath, args, getSpawnOptions(config)).status !== 0)
      exitWithError('Storybook did not build; see above.');
  });
  const server = await preview({
    configFile: false,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  try {
    const storyMs = await measureFirstStory(browser, server.resolvedUrls.local[0]);
    return { 'Static build': buildMs, 'Static build: the first story': storyMs };
  } finally {
    await server.close();
  }
}

if (!/^[1-9]\d*$/.test(options.rounds)) exitWithError('--rounds must be a positive integer.');
if (!runCommand('npm run --silent build:js')) exitWithError('The package did not build.');
writeProject(PROJECT);

await using browser = await chromium.launch(getLaunchOptions());
const rounds = CONFIGS.map(() => []);
// The first round only fills the caches of Vite and of the types.
for (let round = 0; round <= Number(options.rounds); round++) {
  for (const [index, config] of CONFIGS.entries()) {
    const devTimes = await measureDevServer(browser, config);
    if (round > 0)
      rounds[index].push({ ...devTimes, ...(await measureStaticBuild(browser, config)) });
  }
}

console.log('\n| Median | With the addon | Without | Ratio |\n| --- | --- | --- | --- |');
for (const title of Object.keys(rounds[0][0])) {
  const times = rounds.map((all) => median(all.map((round) => round[title])) / 1000);
  const cells = times.map((seconds) => `${seconds.toFixed(2)} s`);
  console.log(`| ${title} | ${cells.join(' | ')} | ${(times[0] / times[1]).toFixed(2)}× |`);
}
console.log(`\nAn app with ${ATOM_COUNT} atoms. ${cpus().length} × ${cpus()[0].model}`);
