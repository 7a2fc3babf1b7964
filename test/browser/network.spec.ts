import { expect, test } from '@playwright/test';
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { startServer } from '../network/server';

const getUrl = (path) => fileURLToPath(new URL(path, import.meta.url));
const createExpectedResults = (answer) => Array(4).fill(answer);

let server;

test.beforeAll(async () => {
  const { outputFiles } = await build({
    entryPoints: [getUrl('network/page.ts')],
    alias: { 'recoil-stage/fixtures': getUrl('../../src/entries/fixtures.ts') },
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    write: false,
  });
  server = await startServer({
    '/': '<script src="/page.js"></script>',
    '/page.js': outputFiles[0].text,
    '/mockServiceWorker.js': readFileSync(
      getUrl('../../node_modules/msw/lib/mockServiceWorker.js'),
    ),
  });
});
test.afterAll(() => server.close());

test.beforeEach(async ({ page }) => {
  server.hits.length = 0;
  await page.goto(server.url);
});

test('a stage blocks every kind of request, and allows them again when it ends', async ({
  page,
}) => {
  const during = await page.evaluate(async () => {
    const stage = window.block();
    const answers = await window.sendAll('/api/other');
    const isQueued = navigator.sendBeacon('/api/beacon');
    const blob = await fetch(URL.createObjectURL(new Blob(['blob']))).then((got) => got.text());
    const { blocked } = stage;
    stage.dispose();
    return { answers, isQueued, blob, methods: blocked.map(({ method }) => method) };
  });
  expect(during).toEqual({
    answers: createExpectedResults('failed'),
    isQueued: false,
    blob: 'blob',
    methods: [...createExpectedResults('GET'), 'POST'],
  });
  expect(await page.evaluate(() => window.sendAll('/api/after'))).toEqual(
    createExpectedResults('real'),
  );
  expect(server.hits).toEqual(createExpectedResults('/api/after'));
});

test("a monitoring library's wrappers stay blocked, and a mock of fetch answers", async ({
  page,
}) => {
  const results = await page.evaluate(async () => {
    const [{ fetch: innerFetch }, { send }] = [window, XMLHttpRequest.prototype];
    window.fetch = (url) =>
      url.endsWith('mock') ? Promise.resolve(new Response('mocked')) : innerFetch(url);
    XMLHttpRequest.prototype.send = function (body) {
      send.call(this, body);
    };
    const stage = window.block();
    const answers = await window.sendAll('/api/other');
    return [answers, stage.blocked.length, await (await fetch('/api/mock')).text()];
  });
  expect([...results, server.hits]).toEqual([createExpectedResults('failed'), 4, 'mocked', []]);
});

for (const when of ['before', 'after']) {
  test(`MSW's worker, started ${when} the stage, answers what it handles and sends on nothing`, async ({
    page,
  }) => {
    const result = await page.evaluate(async (isBefore) => {
      if (isBefore) await window.startMsw();
      const stage = window.block();
      if (!isBefore) await window.startMsw();
      navigator.sendBeacon('/api/beacon');
      const answers = [await window.sendAll('/api/handled'), await window.sendAll('/api/other')];
      return { answers, blocked: stage.blocked.map(({ url }) => new URL(url).pathname).sort() };
    }, when === 'before');
    expect({ ...result, hits: server.hits }).toEqual({
      answers: [createExpectedResults('mocked'), createExpectedResults('failed')],
      blocked: ['/api/beacon', ...createExpectedResults('/api/other')],
      hits: [],
    });
  });
}

test('a stage blocks form submissions and redirects, but not the forms that the page handles', async ({
  page,
}) => {
  const otherOrigin = await startServer();
  await page.evaluate((otherUrl) => {
    window.stage = window.block();
    document.body.innerHTML = `
      <form method="post" action="/api/post"><input name="action"><button>Post</button>
        <button formaction="/api/other" formmethod="get">Other</button></form>
      <form action="/api/stopped" onsubmit="event.stopPropagation()"><button>Stopped</button></form>
      <form action="/api/handled"><button>Handled</button></form>
      <dialog open><form method="dialog"><button>Close</button></form></dialog>`;
    document.addEventListener(
      'submit',
      (event) => event.submitter.textContent === 'Handled' && event.preventDefault(),
    );
    document.forms[0].submit();
    location.href = `${otherUrl}/api/login`;
  }, otherOrigin.url);
  for (const name of ['Post', 'Other', 'Stopped', 'Handled', 'Close'])
    await page.getByRole('button', { name }).click();
  const blocked = await page.evaluate(() =>
    window.stage.blocked.map(({ method, url }) => `${method} ${new URL(url).pathname}`),
  );
  expect(blocked).toEqual([
    'POST /api/post',
    'GET /api/login',
    'POST /api/post',
    'GET /api/other',
    'GET /api/stopped',
  ]);
  await expect(page.getByRole('dialog')).toBeHidden();
  expect([...server.hits, ...otherOrigin.hits]).toEqual([]);
  await otherOrigin.close();

  await page.evaluate(() => window.stage.dispose());
  await page.getByRole('button', { name: 'Post' }).click();
  await expect.poll(() => server.hits).toEqual(['/api/post']);
});

test("a stage's cookies end with it, in both APIs", async ({ page }) => {
  const results = await page.evaluate(async () => {
    document.cookie = 'earlier=1';
    const unmount = window.mountStage();
    document.cookie = 'session=2';
    await cookieStore.set('theme', 'dark');
    await cookieStore.delete('earlier');
    const during = [
      document.cookie,
      await cookieStore.get('session'),
      await cookieStore.get('earlier'),
    ];
    unmount();
    return [...during, document.cookie];
  });
  expect(results).toEqual([
    'session=2; theme=dark',
    { name: 'session', value: '2' },
    null,
    'earlier=1',
  ]);
});

for (const closesConnection of [false, true]) {
  test(`the next stage sees no IndexedDB write, with a ${closesConnection ? 'new' : 'shared'} connection`, async ({
    page,
  }) => {
    const results = await page.evaluate(async (closesConnection) => {
      const waitForResult = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      function openDatabase() {
        const request = indexedDB.open(`app-${closesConnection}`);
        request.onupgradeneeded = () => {
          request.result.createObjectStore('pairs').put('light', 'theme');
          request.result.createObjectStore('notes', { keyPath: 'id' }).put({ id: 1 });
        };
        return waitForResult(request);
      }
      const getStore = (name) => database.transaction(name, 'readwrite').objectStore(name);
      const readAll = () =>
        Promise.all(['pairs', 'notes'].map((name) => waitForResult(getStore(name).getAll())));

      const seen = [];
      let database;
      for (const theme of ['dark', 'sepia']) {
        const unmount = window.mountStage();
        if (!database || closesConnection) database = await openDatabase();
        seen.push(await readAll());
        getStore('pairs').put(theme, 'theme');
        (await waitForResult(getStore('notes').openCursor())).delete();
        seen.push(await readAll());
        // This write is still pending when the stage ends.
        getStore('notes').add({ id: 2 });
        if (closesConnection) database.close();
        unmount();
      }
      return seen;
    }, closesConnection);
    const initial = [['light'], [{ id: 1 }]];
    expect(results).toEqual([initial, [['dark'], []], initial, [['sepia'], []]]);
  });
}
