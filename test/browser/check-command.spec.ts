import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { findChromium } from '../../scripts/chromium.js';

const BUILD_DIRECTORY = '.cache/storybook-check-command';

function runCheck(...args: string[]) {
  const env = { ...process.env, CHROME_PATH: findChromium() };
  return spawnSync('node', ['dist/cli.js', 'check', ...args], { encoding: 'utf8', env });
}

test.describe.configure({ timeout: 300_000 });

test.beforeAll(() => {
  test.setTimeout(300_000);
  const options = ['--config-dir', 'test/storybook/check-command', '--output-dir', BUILD_DIRECTORY];
  const build = spawnSync('npx', ['storybook', 'build', '--quiet', '--test', ...options], {
    encoding: 'utf8',
  });
  expect(build.status, build.stdout + build.stderr).toBe(0);
});

test('gives each story its own status, and writes a report', async ({ page }, testInfo) => {
  const reportDirectory = testInfo.outputPath('report');
  const options = ['--json', '--workers', '1', '--timeout', '6000', '--report', reportDirectory];
  const { status, stdout, stderr } = runCheck(
    BUILD_DIRECTORY,
    '--filter',
    'statuses--',
    ...options,
  );
  expect(status, stderr).toBe(1);
  expect(stderr).toContain('[1/16] rendered statuses--rendered-late');

  const stories: { id: string; status: string; error?: string }[] = JSON.parse(stdout).stories;
  expect(stories.filter(({ id, status }) => !id.startsWith(`statuses--${status}-`))).toEqual([]);
  expect(Object.fromEntries(stories.map(({ id, error }) => [id, error]))).toMatchObject({
    'statuses--crashed-in-shell': 'Error: <b>Broken</b> on purpose',
    'statuses--crashed-late': expect.stringContaining('toUpperCase'),
    'statuses--crashed-provider': 'Error: Provider failed',
    'statuses--crashed-node': 'nameQuery failed: Error: Not signed in',
    'statuses--crashed-play': 'Error: Play failed',
    'statuses--suspended-forever': expect.stringContaining('Starting the app'),
  });

  await page.goto(pathToFileURL(`${reportDirectory}/index.html`).href);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(
    '16 stories: 6 rendered, 2 empty, 1 suspended, 1 timeout, 6 crashed.',
  );
  await expect(page.getByRole('heading', { level: 2 }).first()).toHaveText('2 crashed');
  await expect(page.locator('pre').first()).toHaveText('Error: <b>Broken</b> on purpose');
  await expect(page.getByRole('img').first()).toHaveJSProperty('naturalWidth', 1280);
});

test('exits with 0 when the stories are rendered or empty', () => {
  const { status, stdout } = runCheck(
    BUILD_DIRECTORY,
    '--filter',
    'portal',
    '--filter',
    'statuses--empty',
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '3 stories: 1 rendered, 2 empty.\n' });
});

test('fails on a state that crashes, and links to it from the report', async ({
  page,
}, testInfo) => {
  const reportDirectory = testInfo.outputPath('report');
  const options = ['--filter', 'states--', '--states', '--json', '--report', reportDirectory];
  const { status, stdout, stderr } = runCheck(BUILD_DIRECTORY, ...options);
  expect(status, stderr).toBe(1);
  expect(stderr).toContain('rendered states--sound, states: passed');
  expect(JSON.parse(stdout).stories[1].variants).toContainEqual(
    expect.objectContaining({ name: 'tagsQuery failed', verdict: 'crashed' }),
  );

  await page.goto(pathToFileURL(`${reportDirectory}/index.html`).href);
  await expect(page.getByRole('heading', { level: 2 }).first()).toHaveText('Failed states: 1');
  const finding = page.getByRole('listitem').first();
  await expect(finding.getByRole('img')).toHaveJSProperty('naturalWidth', 1280);
  await finding.getByText('1 more story').click();
  await expect(finding.getByRole('link', { name: 'States: Buggy Too' })).toBeVisible();
  await page.getByLabel('Links open the Storybook').fill('http://127.0.0.1:7007/');
  await expect(finding.getByRole('link', { name: 'States: Buggy', exact: true })).toHaveAttribute(
    'href',
    'http://127.0.0.1:7007/?path=/story/states--buggy&globals=recoilVariant:tagsQuery-failed',
  );
});
