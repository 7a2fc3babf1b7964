import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type InlineConfig, type Rolldown } from 'vite';
import {
  openDrawer,
  recoilStage,
  saveRecording,
  startApp,
  type RunningApp,
} from '../support/app-server';
import { openView, typeText } from '../support/panel';
import { findRow, watchErrors } from '../support/storybook';

const printPage = (script: string) =>
  `<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="./${script}"></script>`;

/** An app that calls `installDevtools` itself, and whose components send their own requests. */
const SESSION_APP = `
import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { atom, RecoilRoot, useRecoilValue } from 'recoil-stage';
import { installDevtools } from 'recoil-stage/devtools';

const sessionState = atom({ key: 'session', default: { user: 'Ada', accessToken: 'state-secret' } });
const themeState = atom({
  key: 'theme',
  default: 'light',
  effects: [({ onSet }) => onSet((theme) => localStorage.setItem('theme', theme))],
});

export function Balance() {
  const [amount, setAmount] = useState('');
  useEffect(() => {
    const request = new XMLHttpRequest();
    request.open('GET', '/api/balances/savings');
    request.onload = () => setAmount(request.responseText);
    request.send();
  }, []);
  return <p>Balance {amount} in {useRecoilValue(themeState)}</p>;
}

export function Greeting() {
  const [name, setName] = useState('');
  useEffect(() => {
    fetch('/logo.png?api_key=url-secret');
    fetch('/api/session').then((response) => response.json()).then(({ name }) => setName(name));
  }, []);
  return <h1>{useRecoilValue(sessionState).user} greets {name}</h1>;
}

installDevtools();
addEventListener('keydown', ({ key }) => (document.title += key));
createRoot(document.getElementById('root')).render(<RecoilRoot><Greeting /><Balance /></RecoilRoot>);
`;

const FILES = {
  'session.html': printPage('session.tsx'),
  'session.tsx': SESSION_APP,
  'plain.html': printPage('plain.tsx'),
  'plain.tsx': SESSION_APP.replace(/.*installDevtools.*/g, ''),
  'logo.png': 'not text',
};

test.describe('with the Vite plugin', () => {
  let app: RunningApp;
  test.beforeAll(
    async () =>
      void (app = await startApp(
        { plugins: [recoilStage({ devtools: true, types: false })] },
        FILES,
      )),
  );
  test.afterAll(() => app.stop());

  test('the drawer edits the running app, and adds no request until then', async ({ page }) => {
    const errors = watchErrors(page);
    const requests: string[] = [];
    page.on(
      'request',
      (request) =>
        request.url().includes('/api/') &&
        !request.url().includes('/app/') &&
        requests.push(request.url()),
    );
    await page.goto(app.url);
    const totals = page.getByRole('region', { name: 'Totals' });
    await expect(totals).toContainText('$');
    await page.waitForLoadState('networkidle');
    const readPage = () =>
      page.evaluate(() => [
        document.head.innerHTML,
        document.body.outerHTML,
        document.adoptedStyleSheets.length,
        sessionStorage.length,
        localStorage.length,
      ]);
    await page.addStyleTag({
      content: '* { letter-spacing: 1px !important; } ::selection { color: red; }',
    });
    const [before, requestCount] = [await readPage(), requests.length];

    const panel = await openDrawer(page);
    await expect(panel).toContainText('against the real backend');
    await expect(panel).toHaveCSS('letter-spacing', 'normal');
    expect(
      await panel.evaluate((element) => getComputedStyle(element, '::selection').color),
    ).not.toBe('rgb(255, 0, 0)');
    for (const view of ['Graph', 'Timeline', 'Variants', 'Share', 'Nodes'] as const)
      await openView(page, view);
    expect(await readPage()).toEqual(before);
    expect(requests).toHaveLength(requestCount);
    expect(new Set(requests).size).toBe(requestCount);
    expect(errors).toEqual([]);

    await (await findRow(page, 'invoiceIdsQuery')).radio('Error').check();
    await expect(totals.getByRole('alert')).toBeVisible();

    await (await findRow(page, 'hideAmountsState')).editor.check();
    const cash = page.getByRole('region', { name: 'Cash' });
    await expect(cash).not.toContainText(/\d,\d{3}/);
    const timeline = await openView(page, 'Timeline');
    await timeline.getByRole('button', { name: /^Start/ }).click();
    await expect(cash).toContainText(/\d,\d{3}/);

    await panel.getByRole('button', { name: 'Close state devtools' }).click();
    await expect(page.getByRole('button', { name: 'Open state devtools' })).toBeFocused();
  });

  test(
    'a real response is shown in its row, where it is edited',
    { tag: '@firefox' },
    async ({ page }) => {
      await page.goto(`${app.url}session.html`);
      const panel = await openDrawer(page);
      await panel.getByRole('button', { name: 'Expand GET /api/session' }).click();
      await typeText(panel.getByLabel('Value of GET /api/session.name', { exact: true }), 'Grace');
      const fetchName = () =>
        page.evaluate(async () => (await (await fetch('/api/session')).json()).name);
      await expect.poll(fetchName).toBe('Grace');
      await panel.getByRole('button', { name: 'Restore all' }).click();
      await expect.poll(fetchName).not.toBe('Grace');
    },
  );

  test('a recording has no credentials, and the panel names what it changed', async ({ page }) => {
    await page.goto(`${app.url}session.html`);
    await expect(page.getByText(/Balance \d/)).toBeVisible();
    const panel = await openDrawer(page);
    await saveRecording(page, 'Signed in');
    const report = panel.getByRole('group', { name: 'Result of the export' });
    await expect(report).toContainText('recordings/signed-in.fixture.json');
    await expect(report).toContainText('session.accessToken');
    await expect(report).toContainText('GET /logo.png is image/png, not JSON or text');

    const text = readFileSync(join(app.directory, 'recordings/signed-in.fixture.json'), 'utf8');
    expect(Object.keys(JSON.parse(text).state)).toEqual([
      'GET /api/balances/savings',
      'GET /api/session',
      'session',
      'theme',
    ]);
    expect(text).not.toContain('-secret');
    await expect(await openView(page, 'Share')).toContainText('accessToken');
    await expect(panel.getByRole('region', { name: 'Fixture source' })).not.toContainText(
      '-secret',
    );

    await saveRecording(page, 'Signed in');
    await expect(panel.getByRole('alertdialog')).toContainText('exists already');
    await panel.getByRole('button', { name: 'Replace file' }).click();
    await expect(report).toContainText('Saved');
  });

  test(
    'a picked story has only the nodes and requests of its component',
    { tag: '@firefox' },
    async ({ page }) => {
      await page.goto(`${app.url}session.html?tab=2`);
      await expect(page.getByText(/Balance \d/)).toBeVisible();
      const panel = await openDrawer(page);
      await panel.getByRole('button', { name: 'Pick component' }).click();
      await page.getByText(/Balance \d/).click();
      await expect(panel).toContainText('Balance.picked.stories.tsx');

      const story = readFileSync(join(app.directory, 'Balance.picked.stories.tsx'), 'utf8');
      expect(story).toContain('["theme", "light"]');
      expect(story).toContain('"GET /api/balances/savings"');
      expect(story).toContain('route: "/session.html?tab=2"');
      expect(story).not.toMatch(/api\/session|accessToken/);
    },
  );

  test('a production build is the same with the option, and has nothing of installDevtools', async () => {
    async function buildApp(config: InlineConfig) {
      // `createServer` has set this to "development".
      const { NODE_ENV } = process.env;
      process.env.NODE_ENV = 'production';
      const options = {
        ...config,
        root: app.directory,
        configFile: false as const,
        logLevel: 'error' as const,
        build: { ...config.build, write: false },
      };
      const { output } = (await build(options).finally(
        () => (process.env.NODE_ENV = NODE_ENV),
      )) as Rolldown.RolldownOutput;
      return output.map((file) => [file.fileName, file.type === 'chunk' ? file.code : file.source]);
    }
    expect(await buildApp({ plugins: [recoilStage({ devtools: true })] })).toEqual(
      await buildApp({}),
    );

    const buildPage = (page: string) =>
      buildApp({ build: { rolldownOptions: { input: join(app.directory, page) } } });
    const [withCall, withoutCall] = [
      await buildPage('session.html'),
      await buildPage('plain.html'),
    ];
    expect(withCall).toHaveLength(2);
    expect(withCall[0][1]).toBe(withoutCall[0][1]);
  });
});

test('with installDevtools alone, an edit calls no onSet, and exports are downloaded or copied', async ({
  page,
  context,
}) => {
  const app = await startApp({}, FILES);
  try {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.goto(`${app.url}session.html`);
    const panel = await openDrawer(page);
    await (await findRow(page, 'theme')).editor.selectText();
    await page.keyboard.type('dark');
    await expect(page.getByText(/Balance \d+.* in dark/)).toBeVisible();
    expect(await page.evaluate(() => [localStorage.length, document.title])).toEqual([0, '']);

    const download = page.waitForEvent('download');
    await saveRecording(page, 'Dark');
    expect((await download).suggestedFilename()).toBe('dark.fixture.json');

    await panel.getByRole('button', { name: 'Pick component' }).click();
    await page.getByRole('heading').click();
    await expect(panel).toContainText('Copied the story');
    const story = await page.evaluate(() => navigator.clipboard.readText());
    expect(story).toContain('component: Greeting');
    expect(story).toContain('"GET /api/session"');
    expect(story).not.toMatch(/balances|-secret/);
  } finally {
    await app.stop();
  }
});
