import { screen } from '@testing-library/react';
import axios from 'axios';
import { useEffect, useState } from 'react';
import { generated, registerTypes, request } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { createInspector } from '../../../src/stage';
import { array, object, string } from '../../generator/shapes';
import { startTestServer } from '../../network/node-senders';
import { createTestStage } from '../support';

const GENERATE = { unmocked: 'generate' };
const user = object({ id: string, email: string });

beforeEach(() => {
  const requests = [
    { method: 'GET', path: '*/users/:id', shape: user },
    { method: 'GET', path: '*/users/all', shape: array(user) },
  ];
  registerTypes({ recoilStageTypes: 2, nodes: [], requests, shapes: {}, unread: [] });
});

let server;
beforeEach(async () => void (server = await startTestServer()));

const fetchJson = async (path) => (await fetch(server.url + path)).json();

it.each(['fetch', 'xhr', 'http'])(
  'answers a typed request through %s, without a connection',
  async (adapter) => {
    const stage = createTestStage([], GENERATE);
    const getData = async (url) => (await axios({ adapter, url, baseURL: server.url })).data;
    expect(await getData('/api/users/u7')).toEqual({
      id: 'u7',
      email: expect.stringContaining('@'),
    });
    expect((await getData('/api/users/all')).length).toBeGreaterThan(1);
    expect([stage.blocked, server.connectionCount]).toEqual([[], 0]);
    expect(createInspector(stage).node('GET */users/:id')).toMatchObject({
      isGenerated: true,
      loadable: { contents: { id: 'u7' } },
    });
  },
);

it("yields to an entry, to the test's own mock and to allow", async () => {
  createTestStage([request('GET /api/users/1'), 'entry'], {
    ...GENERATE,
    network: { allow: ['/users/2'] },
  });
  expect(await fetchJson('/api/users/1')).toBe('entry');
  expect(await (await fetch(`${server.url}/api/users/2`)).text()).toBe('real');
  vi.stubGlobal('fetch', async () => Response.json('stub'));
  onTestFinished(() => void vi.unstubAllGlobals());
  createTestStage([], GENERATE);
  expect(await fetchJson('/api/users/3')).toBe('stub');
});

it('answers generated() in an entry, with its override', async () => {
  createTestStage([request('GET /api/users/:name'), generated({ email: 'ada@example.com' })]);
  expect(await fetchJson('/api/users/u1')).toEqual({ id: 'u1', email: 'ada@example.com' });
});

it('gives an untyped request a row, and keeps the explanation off the page', async () => {
  function Feed() {
    const [text, setText] = useState();
    useEffect(
      () => void fetchJson('/api/feed').then(setText, (error) => setText(String(error))),
      [],
    );
    return text;
  }
  const { stage } = renderWithFixtures(<Feed />, [], GENERATE);
  await screen.findByText('TypeError: Failed to fetch');
  expect(createInspector(stage).node('GET /api/feed')).toMatchObject({ blocked: 1 });
  stage.mock('GET /api/feed', 'News');
  await screen.findByText('News');
});
