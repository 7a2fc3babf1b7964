import axios from 'axios';
import {
  computed,
  defineFixture,
  delayed,
  each,
  failed,
  loading,
  parseFixture,
  real,
  request,
  response,
  sequence,
  stringifyFixture,
} from 'recoil-stage/fixtures';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { createInspector } from '../../../src/stage';
import { startTestServer } from '../../network/node-senders';
import {
  createAtom,
  createSelector,
  createTestStage,
  getErrorMessage,
  watchConsole,
} from '../support';

const output = watchConsole();

let server;
beforeEach(async () => void (server = await startTestServer()));

const fetchJson = async (path, init?) => (await fetch(server.url + path, init)).json();

describe.each(['fetch', 'xhr', 'http'])('through %s', (adapter) => {
  const send = (url, config?) => axios({ adapter, url, baseURL: server.url, ...config });

  it('answers with a JSON body, and opens no connection', async () => {
    createTestStage([request('GET /api/threads'), [{ id: 1 }]]);
    const { status, data, headers } = await send('/api/threads?page=1');
    expect([status, data, headers['content-type']]).toEqual([200, [{ id: 1 }], 'application/json']);
    expect(server.connectionCount).toBe(0);
  });

  it('has delivered the body when settled() resolves', async () => {
    const stage = createTestStage([request('GET /api/x'), delayed(1, 'body')]);
    let body;
    void send('/api/x').then(({ data }) => (body = data));
    await stage.settled();
    expect(body).toBe('body');
  });

  it('answers with a status and headers', async () => {
    const body = { detail: 'Wrong password' };
    createTestStage([
      request('POST /api/login'),
      response({ status: 401, headers: { 'X-Left': '2' }, body }),
    ]);
    await expect(send('/api/login', { method: 'post' })).rejects.toMatchObject({
      response: { status: 401, data: body, headers: { 'x-left': '2' } },
    });
  });

  it('passes the parameters, the query and the body to a function, and lists the call', async () => {
    const stage = createTestStage(
      each(request('PUT /api/users/:id'), ({ params, query, body, headers }) => [
        params,
        query,
        body,
        headers['x-id'],
      ]),
    );
    const config = { method: 'put', data: { name: 'Zoë' }, headers: { 'X-Id': '7' } };
    const { data } = await send('/api/users/a%20b?tag=1&tag=2&q=x', config);
    expect(data).toEqual([{ id: 'a b' }, { tag: ['1', '2'], q: 'x' }, { name: 'Zoë' }, '7']);
    expect(stage.calls).toMatchObject([
      { name: 'PUT /api/users/:id', args: [{ body: { name: 'Zoë' } }] },
    ]);
  });

  it('advances a sequence with each call, where failed() is a network error', async () => {
    createTestStage([request('GET /api/x'), sequence(failed(), 1, 2)]);
    expect((await send('/api/x').catch((error) => error)).response).toBeUndefined();
    expect([(await send('/api/x')).data, (await send('/api/x')).data]).toEqual([1, 2]);
  });

  it('keeps a loading request open until it is mocked, and settled() does not wait for it', async () => {
    const stage = createTestStage([request('GET /api/:name'), loading()]);
    const result = send('/api/x');
    await vi.waitFor(() => expect(stage.calls).toHaveLength(1));
    await stage.settled();
    stage.mock('GET /api/x', 5);
    expect((await result).data).toBe(5);
  });

  it('can be aborted, and can time out', async () => {
    const stage = createTestStage([request('GET /api/x'), loading()]);
    const controller = new AbortController();
    const result = send('/api/x', { signal: controller.signal });
    await vi.waitFor(() => expect(stage.calls).toHaveLength(1));
    controller.abort();
    await expect(result).rejects.toMatchObject({ code: 'ERR_CANCELED' });
    await expect(send('/api/x', { timeout: 1 })).rejects.toThrow(/timeout/);
  });

  it('selects a GraphQL operation, and passes another on to the network or the block', async () => {
    const entry = [request('POST /api/graphql', { operationName: 'GetUser' }), { data: 1 }];
    const post = (data) => send('/api/graphql', { method: 'post', data });
    const stage = createTestStage(entry);
    expect((await post({ operationName: 'GetUser' })).data).toEqual({ data: 1 });
    expect((await post({ query: 'query GetUser { id }' })).data).toEqual({ data: 1 });
    await expect(post({ operationName: 'Other' })).rejects.toThrow();
    expect([stage.blocked.length, server.connectionCount]).toEqual([1, 0]);
    createTestStage(entry, { network: 'allow' });
    expect((await post({ operationName: 'Other' })).data).toBe('real');
    output.take();
  });
});

describe('priority', () => {
  const entries = ['/api/users/me', '/api/users/:id?tab=*', '/api/users/:id', '/api/*'].map(
    (path) => [request(`GET ${path}`), path],
  );
  const fetchAll = () =>
    Promise.all(
      ['/api/users/me?tab=1', '/api/users/1?tab=1', '/api/users/1', '/api/x'].map((path) =>
        fetchJson(path),
      ),
    );

  it.each([[entries], [entries.toReversed()]])(
    'goes to the most specific pattern of a fixture (%#)',
    async (state) => {
      createTestStage(defineFixture({ state }));
      expect(await fetchAll()).toEqual(entries.map(([, path]) => path));
    },
  );

  it.each([
    ['list', (base, state) => [base, state]],
    ['record', (base, state) => ({ base, state })],
    ['extends', (base, state) => defineFixture({ extends: base, state })],
    ['file', (base, state) => parseFixture(stringifyFixture([base, state]))],
  ])('goes to a later fixture, in a %s', async (_name, combine) => {
    createTestStage(
      combine(defineFixture({ state: entries }), [[request('GET /api/users/*'), 'later']]),
    );
    expect(await fetchAll()).toEqual(['later', 'later', 'later', '/api/*']);
  });

  it('goes to a mock until it is restored', async () => {
    const stage = createTestStage(entries);
    stage.mock('GET /*', 'mock');
    expect(await fetchJson('/api/users/me')).toBe('mock');
    stage.restore('GET /*');
    expect(await fetchJson('/api/users/me')).toBe('/api/users/me');
  });

  it('requires the origin of a pattern that has one', async () => {
    createTestStage([
      [request(`GET ${server.url}/api/a`), 1],
      [request('GET http://127.0.0.1/api/b'), 2],
    ]);
    expect(await fetchJson('/api/a')).toBe(1);
    await expect(fetchJson('/api/b')).rejects.toThrow('was blocked');
  });

  it("goes to an entry before the test's own mock, and to that mock under real()", async () => {
    vi.stubGlobal(
      'fetch',
      vi.fn(async () => Response.json('stub')),
    );
    onTestFinished(() => void vi.unstubAllGlobals());
    const stage = createTestStage([request('GET /api/x'), 'entry']);
    expect([await fetchJson('/api/x'), await fetchJson('/api/y')]).toEqual(['entry', 'stub']);
    stage.mock('GET /api/x', real());
    expect(await fetchJson('/api/x')).toBe('stub');
  });
});

it('answers a relative URL from state, after a delay that settled() waits for', async () => {
  const user = createAtom('user', 'Ada');
  const stage = createTestStage([
    request('get /api/me'),
    delayed(
      5,
      computed(({ get }) => get(user)),
    ),
  ]);
  let status;
  void fetch('/api/me').then((result) => (status = result.status));
  await stage.settled();
  expect(status).toBe(200);
});

it('answers a URL whose origin is invalid', async () => {
  createTestStage([request('GET /api/x'), 1]);
  expect(await (await fetch('http://127.0.0.1:undefined/api/x')).json()).toBe(1);
});

it('reruns a selector whose request is mocked, and settles while that is loading', async () => {
  const query = createSelector('query', () => fetchJson('/api/x'));
  const stage = createTestStage([request('GET /api/x'), 1], { unmocked: 'error' });
  expect(await stage.getPromise(query)).toBe(1);
  stage.mock('GET /api/x', loading());
  expect(stage.getLoadable(query).state).toBe('loading');
  await stage.settled();
  stage.mock('GET /api/x', 2);
  expect(await stage.getPromise(query)).toBe(2);
});

it('reruns the effect of an atom whose request is mocked', async () => {
  const loaded = createAtom('loaded', 0, {
    effects: [({ setSelf }) => void fetchJson('/api/x').then(setSelf)],
  });
  const stage = createTestStage([request('GET /api/x'), 1]);
  await vi.waitFor(() => expect(stage.get(loaded)).toBe(1));
  stage.mock('GET /api/x', 2);
  await vi.waitFor(() => expect(stage.get(loaded)).toBe(2));
});

it('has a row for each entry and each blocked request, whose name can be mocked', async () => {
  const stage = createTestStage([
    [request('GET /api/a'), response({ status: 503 })],
    [request('GET /api/unused'), 1],
  ]);
  const path = '/api/v1/items:list?filter=*';
  await Promise.allSettled([fetchJson('/api/a'), fetchJson(path)]);
  const rows = createInspector(stage).nodes();
  expect(rows).toMatchObject([
    {
      name: 'GET /api/a',
      method: { calls: 1 },
      loadable: { contents: { status: 503 } },
      source: 'fixture',
    },
    { name: 'GET /api/v1/items\\:list?filter=%2A', blocked: 1 },
    { name: 'GET /api/unused', unused: true, loadable: { contents: 1 } },
  ]);
  stage.mock(rows[1].name, 'mocked');
  expect([await fetchJson(path), stage.unused()]).toEqual(['mocked', ['GET /api/unused']]);
});

it.each([
  [
    () => request('/api/x'),
    `request was given "/api/x". Pass a method and a path or URL, as in request('GET /api/users/:id').`,
  ],
  [
    () => createTestStage(['GET /api/(', 1]),
    '"GET /api/(" is not a valid URLPattern. Escape a literal : * ( ) { } or + with a backslash.',
  ],
  [
    () => createTestStage(['user', response()]),
    `Entry 1 of the fixtures, for "user", has response(), which only a request can take. Use request('GET /path') as the target.`,
  ],
  [
    () => createTestStage(['GET /x', response({ status: 0 })]),
    'Entry 1 of the fixtures, for "GET /x", has a response() with 0 as its status. Pass 200 to 599, or use failed().',
  ],
])('names the cause and the fix of a mistake (%#)', (action, message) => {
  expect(getErrorMessage(action)).toBe(message);
});

it.each([
  ['/api/users/:id?', '/api/users'],
  ['/api/users{/all}?', '/api/users'],
  ['/api/v:version/users', '/api/v2/users'],
  ['/api/zoë/*', '/api/zoë/posts'],
  ['/api/a\\:b', '/api/a:b'],
])('matches %s, whose literal prefix is shorter than its text, with %s', async (pattern, path) => {
  createTestStage([request(`GET ${pattern}`), [1]]);
  expect(await fetchJson(path)).toEqual([1]);
});
