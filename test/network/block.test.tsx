import { render } from '@testing-library/react';
import { StrictMode, useEffect } from 'react';
import { atom, selector } from 'recoil-stage';
import { createStage, defineFixture, FixtureRoot, real } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { createSelector, createQuery, createTestStage, watchConsole } from '../stage/support';
import { senders } from './senders';
import { startServer } from './server';

const output = watchConsole();
const BLOCK = { network: 'block' };

/** As an API client does when its module loads. */
const kept = { fetch: fetch.bind(globalThis), WebSocket };

let server, url;
beforeAll(async () => {
  server = await startServer();
  url = `${server.url}/api/items`;
});
beforeEach(() => void server.hits.splice(0));
afterAll(() => server.close());

it.each(['fetch', 'xhr', 'socket'])('blocks %s until the last such stage ends', async (way) => {
  const [first, second] = [createTestStage([], BLOCK), createTestStage([], BLOCK)];
  first.dispose();
  expect(await senders[way](url)).toBe('failed');
  expect(second.blocked).toEqual([{ url: expect.stringContaining('/api/items'), method: 'GET' }]);
  expect(output.take()).toHaveLength(way === 'fetch' ? 0 : 1);
  second.dispose();
  expect(server.hits).toEqual([]);
  if (way !== 'socket') expect(await senders[way](url)).toBe('real');
});

it('reaches what a client kept before the stage began, once the test helpers are imported', async () => {
  const stage = createTestStage([], BLOCK);
  await expect(kept.fetch(url)).rejects.toThrow('was blocked');
  await new Promise((end) => (new kept.WebSocket(url.replace('http', 'ws')).onerror = end));
  expect([stage.blocked.length, output.take().length, server.hits]).toEqual([2, 1, []]);
  stage.dispose();
  expect((await kept.fetch(url)).ok).toBe(true);
});

it('names the URL, the node, the stage and the fix, even under real()', async () => {
  const items = createSelector('items', () => fetch(url, { method: 'post' }));
  const stage = createStage(defineFixture({ name: 'Full', state: [[items, real()]] }), BLOCK);
  const { message } = await stage.getPromise(items).catch((error) => error);
  expect(message.replace(/tsx:\d+/, 'tsx:1')).toBe(
    `[recoil-stage] POST ${url} from "items" was blocked by the ` +
      'stage of createStage at block.test.tsx:1, with "Full". Mock "items" in a fixture, or list the ' +
      'URL in network: { allow: [...] }. If that stage is no longer in use, dispose of it.',
  );
  expect([stage.blocked, server.hits]).toEqual([[{ url, method: 'POST', name: 'items' }], []]);
  stage.dispose();
});

it('names an atom whose effect makes the request', async () => {
  const stored = atom({ key: 'stored', effects: [({ setSelf }) => setSelf(fetch(url))] });
  await expect(createTestStage([], BLOCK).getPromise(stored)).rejects.toThrow('from "stored"');
});

it('lets an async getter compute from fixtures', async () => {
  const scores = createQuery('scores');
  const best = selector({ key: 'best', get: async ({ get }) => Math.max(...get(scores)) });
  expect(await createTestStage([scores, [1, 2]], BLOCK).getPromise(best)).toBe(2);
});

it('lets through data URLs and what is allowed, but not a URL that only quotes that', async () => {
  createTestStage([], { network: { allow: ['/api/open', /\/\d+$/g] } });
  const urls = ['open', '1', '2', 'shut', 'shut?from=/api/open'].map(
    (end) => `${server.url}/api/${end}`,
  );
  const answers = await Promise.all([...urls, 'data:,inline'].map(senders.fetch));
  expect(answers).toEqual(['real', 'real', 'real', 'failed', 'failed', 'inline']);
});

it('is implied by unmocked: generate, unless it is set', async () => {
  const stage = createTestStage([], { unmocked: 'generate', network: 'allow' });
  expect(await senders.fetch(url)).toBe('real');
  createTestStage([], { unmocked: 'generate' });
  expect([await senders.fetch(url), stage.blocked]).toEqual(['failed', []]);
});

it("leaves a test's own stub in place", () => {
  const stage = createTestStage([], BLOCK);
  const stub = vi.fn();
  vi.stubGlobal('fetch', stub);
  stage.dispose();
  expect(fetch).toBe(stub);
  vi.unstubAllGlobals();
  return expect(senders.fetch(url)).resolves.toBe('real');
});

describe.each([
  ['renderWithFixtures', (ui) => renderWithFixtures(ui)],
  ['FixtureRoot', (ui) => render(<FixtureRoot>{ui}</FixtureRoot>)],
  ['StrictMode', (ui) => render(<FixtureRoot>{ui}</FixtureRoot>, { wrapper: StrictMode })],
])('with %s', (_, mount) => {
  it("blocks by default a component's render, effect and cleanup, and ends on unmount", async () => {
    const sent = [];
    const send = () => void sent.push(senders.fetch(url));
    function Tracker() {
      send();
      useEffect(() => (send(), send), []);
      return null;
    }
    mount(<Tracker />).unmount();

    expect([new Set(await Promise.all(sent)), server.hits]).toEqual([new Set(['failed']), []]);
    expect(await senders.fetch(url)).toBe('real');
  });
});
