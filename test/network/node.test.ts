// @vitest-environment node
import { once } from 'node:events';
import { request as requestOverTls } from 'node:https';
import { connect } from 'node:net';
import { setImmediate as nextTask } from 'node:timers/promises';
import { atom } from 'recoil-stage';
import { createStage } from 'recoil-stage/fixtures';
import { io } from 'socket.io-client';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createDeferred, createSelector, createTestStage, watchConsole } from '../stage/support';
import { nodeSenders, startTestServer } from './node-senders';

const output = watchConsole();
const BLOCK = { network: 'block' };
const nativeFetch = fetch;

describe.each(Object.entries(nodeSenders))('%s', (_name, send) => {
  it('opens no connection while a stage blocks', async () => {
    const server = await startTestServer();
    const url = `${server.url}/api/items`;
    const stage = createTestStage([], BLOCK);
    expect([await send(url), stage.blocked]).toEqual(['failed', [{ url, method: 'GET' }]]);
    stage.dispose();
    expect([await send(url), server.connectionCount]).toEqual(['real', 1]);
  });

  it('sends no blocked request on the connection of an allowed one', async () => {
    const server = await startTestServer();
    createTestStage([], { network: { allow: ['/api/open'] } });
    const results = [];
    for (const path of ['open', 'open', 'shut', 'open', 'shut', 'shut', 'open']) {
      results.push(await send(`${server.url}/api/${path}`));
      await nextTask();
    }
    expect(results).toEqual(['real', 'real', 'failed', 'real', 'failed', 'failed', 'real']);
    expect(server.hits).toEqual(Array(4).fill('/api/open'));
  });

  it('is attributed to its stage after an await, so concurrent stages keep their own lists', async () => {
    const server = await startTestServer();
    const sendBoth = createSelector('both', async () => {
      await nextTask();
      return Promise.all(['a', 'b'].map((path) => send(`${server.url}/api/${path}`)));
    });
    const stages = ['/api/a', '/api/b'].map((path) =>
      createTestStage([], { network: { allow: [path] } }),
    );
    expect(await Promise.all(stages.map((stage) => stage.getPromise(sendBoth)))).toEqual([
      ['real', 'failed'],
      ['failed', 'real'],
    ]);
    expect(stages[0].blocked).toEqual([
      { url: `${server.url}/api/b`, method: 'GET', name: 'both' },
    ]);
  });

  it('stays blocked in a getter that outlives its stage', async () => {
    const server = await startTestServer();
    const [gate, result] = [createDeferred(), createDeferred()];
    const late = createSelector('late', () =>
      gate.promise.then(() => send(`${server.url}/api/x`)).then(result.resolve),
    );
    const stage = createStage();
    stage.getLoadable(late);
    stage.dispose();
    gate.resolve();
    expect([await result.promise, server.connectionCount]).toEqual(['failed', 0]);
  });
});

it('blocks only the requests of its own nodes in a bare stage', async () => {
  const server = await startTestServer();
  const send = () => nodeSenders.fetch(`${server.url}/api/x`);
  const loaded = atom({
    key: 'loaded',
    effects: [({ setSelf }) => setSelf(nextTask().then(send))],
  });
  expect([await createStage().getPromise(loaded), await send()]).toEqual(['failed', 'real']);
});

it("lets a stage's getter use the network while another stage blocks", async () => {
  const server = await startTestServer();
  const open = createTestStage([], { network: 'allow' });
  createTestStage([], BLOCK);
  expect(
    await open.getPromise(createSelector('x', () => nodeSenders.axios(`${server.url}/api/x`))),
  ).toBe('real');
});

it.each(['polling', 'websocket'])('blocks socket.io over %s', async (transport) => {
  const server = await startTestServer();
  const stage = createTestStage([], BLOCK);
  const socket = io(server.url, { transports: [transport], reconnection: false });
  await new Promise((resolve) => socket.on('connect_error', resolve));
  expect([stage.blocked, server.connectionCount]).toEqual([
    [{ url: expect.stringContaining('/socket.io/'), method: 'GET' }],
    0,
  ]);
});

it('blocks https and a plain socket', async () => {
  const server = await startTestServer();
  createTestStage([], BLOCK);
  const { port } = new URL(server.url);
  const emitters = [
    requestOverTls(`https://127.0.0.1:${port}/api/x`, {
      method: 'DELETE',
      servername: 'localhost',
    }).end(),
    connect(Number(port), '127.0.0.1'),
  ];
  const errors = await Promise.all(emitters.map((emitter) => once(emitter, 'error')));
  expect(errors.map(([{ message }]) => message.split(' was blocked')[0])).toEqual([
    `[recoil-stage] DELETE https://127.0.0.1:${port}/api/x`,
    `[recoil-stage] CONNECT ${server.url}/`,
  ]);
  expect(server.connectionCount).toBe(0);
});

it('blocks a fetch that was stored before the first stage, on a new and on a reused connection', async () => {
  const server = await startTestServer();
  const send = () => nativeFetch(`${server.url}/api/x`).then((response) => response.text());
  const stage = createTestStage([], BLOCK);
  await expect(send()).rejects.toThrow();
  stage.dispose();
  await send();
  await nextTask();
  createTestStage([], BLOCK);
  await expect(send()).rejects.toThrow();
  expect(server.hits).toEqual(['/api/x']);
});

it('fails a WebSocket with real events, and a relative URL with the explanation', async () => {
  const server = await startTestServer();
  createTestStage([], BLOCK);
  const [event] = await once(new WebSocket(server.url), 'close');
  expect([event.code, server.connectionCount, output.take().length]).toEqual([1006, 0, 1]);
  await expect(fetch('/api/items')).rejects.toThrow('GET /api/items was blocked');
});

it('rejects an aborted request with its reason, and does not list it', async () => {
  const server = await startTestServer();
  const stage = createTestStage([], BLOCK);
  await expect(fetch(server.url, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(stage.blocked).toEqual([]);
});

describe("a test's own mock of fetch", () => {
  it.each([
    ['vi.fn', (respond) => vi.fn(respond)],
    ['a plain function', (respond) => respond],
  ])('answers as %s', async (_name, createMock) => {
    const server = await startTestServer();
    vi.stubGlobal(
      'fetch',
      createMock(async () => new Response('mocked')),
    );
    onTestFinished(() => void vi.unstubAllGlobals());
    const stage = createTestStage([], BLOCK);
    expect([await nodeSenders.fetch(server.url), stage.blocked]).toEqual(['mocked', []]);
  });

  it('is blocked if it only spies', async () => {
    const server = await startTestServer();
    const spy = vi.spyOn(globalThis, 'fetch');
    onTestFinished(() => spy.mockRestore());
    createTestStage([], BLOCK);
    expect([await nodeSenders.fetch(server.url), server.connectionCount]).toEqual(['failed', 0]);
    expect(spy).toHaveBeenCalledOnce();
  });
});
