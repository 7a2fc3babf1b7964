import { once } from 'node:events';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stringifyFixture } from 'recoil-stage/fixtures';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { CODE_MARKER, STORY_ENTRY, TOKEN_HEADER } from '../../src/devtools/protocol';
import { createEndpoint } from '../../src/node/vite/devtools/endpoint';
import { Project } from '../../src/node/vite/devtools/project';

const INITIAL_FILES = [
  'outside/Other.tsx',
  'project/node_modules/ui/index.js',
  'project/package.json',
  'project/src/Card.tsx',
];

let directory: string;
let server: Server;
let origin: string;

beforeEach(async () => {
  directory = mkdtempSync(join(tmpdir(), 'devtools-'));
  for (const file of INITIAL_FILES) {
    mkdirSync(dirname(join(directory, file)), { recursive: true });
    writeFileSync(join(directory, file), '{}');
  }
  const project = new Project(join(directory, 'project'));
  const actions = {
    'save-recording': (body) => project.saveRecording(body),
    'save-story': (body) => project.saveStory(body),
  };
  server = createServer(createEndpoint(actions, 'token')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterEach(() => {
  server.close();
  rmSync(directory, { recursive: true });
});

async function sendRequest(action: string, body: unknown, headers = {}) {
  const response = await fetch(`${origin}/${action}`, {
    method: 'POST',
    headers: { origin, [TOKEN_HEADER]: 'token', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return response.ok ? response.json() : `${response.status} ${await response.text()}`;
}

const readProjectFile = (path: string) => readFileSync(join(directory, 'project', path), 'utf8');

const listNewFiles = () =>
  readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(directory.length + 1))
    .filter((file) => !INITIAL_FILES.includes(file));

const recording = { name: 'Busy day', text: stringifyFixture([['count', 1]]) };

const createStory = (reference = {}, fields = {}) => ({
  story: {
    references: [{ file: 'src/Card.tsx', exportName: 'Card', localName: 'Card', ...reference }],
    fixture: stringifyFixture([
      [
        STORY_ENTRY,
        { route: '/cards?page=2', props: { onClose: { [CODE_MARKER]: 'callback' } }, ...fields },
      ],
    ]),
  },
});

describe('a recording', () => {
  it('replaces a file only when asked to', async () => {
    const path = 'recordings/busy-day.fixture.json';
    expect(await sendRequest('save-recording', recording)).toEqual({ status: 'saved', path });

    const second = { ...recording, text: stringifyFixture([['title', 'Draft']]) };
    expect(await sendRequest('save-recording', { ...second, replace: 'yes' })).toEqual({
      status: 'exists',
      path,
      lost: ['count'],
    });
    expect(readProjectFile(path)).toBe(recording.text);

    await sendRequest('save-recording', { ...second, replace: true });
    expect(readProjectFile(path)).toBe(second.text);
  });

  it('stays in its directory whatever its name', async () => {
    await sendRequest('save-recording', { ...recording, name: '../../outside/x.js' });
    expect(listNewFiles()).toEqual(['project/recordings/outside-x-js.fixture.json']);
  });

  it('is not written through a link that leaves the project', async () => {
    symlinkSync(join(directory, 'outside'), join(directory, 'project/recordings'));
    expect(await sendRequest('save-recording', recording)).toMatch(/^400 .* is not in the project/);
    expect(readdirSync(join(directory, 'outside'))).toEqual(['Other.tsx']);
  });
});

describe('a picked story', () => {
  it('is written beside the component, and replaces a file only when asked to', async () => {
    const path = 'src/Card.picked.stories.tsx';
    expect(await sendRequest('save-story', createStory())).toEqual({ status: 'saved', path });
    expect(await sendRequest('save-story', createStory({}, { route: '/' }))).toEqual({
      status: 'exists',
      path,
    });
    expect(readProjectFile(path)).toContain('import { Card } from "./Card";');
    expect(readProjectFile(path)).toContain('onClose: () => {}');
    expect(readProjectFile(path)).toContain('route: "/cards?page=2"');
  });

  it('has names and routes only as strings', async () => {
    const text = '"; run(); "';
    const { path } = await sendRequest(
      'save-story',
      createStory({ exportName: text, localName: `A/../${text}` }, { route: text }),
    );
    expect(path).toBe('src/Component.picked.stories.tsx');
    expect(readProjectFile(path).replaceAll(JSON.stringify(text), '')).not.toContain('run()');
  });

  it.each(['../outside/Other.tsx', 'node_modules/ui/index.js', 'package.json', 'src/Missing.tsx'])(
    'is rejected for %s',
    async (file) => {
      expect(await sendRequest('save-story', createStory({ file }))).toMatch(/^400 /);
      expect(listNewFiles()).toEqual([]);
    },
  );
});

describe('the endpoint', () => {
  it.each([
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { origin: '' },
    { 'sec-fetch-site': 'same-site' },
    { [TOKEN_HEADER]: 'other' },
  ])('rejects a request with %o', async (headers) => {
    expect(await sendRequest('save-recording', recording, headers)).toMatch(/^403 /);
    expect(listNewFiles()).toEqual([]);
  });

  it('survives malformed messages', async () => {
    const badReference = { icon: { [CODE_MARKER]: 'export', reference: 'length' } };
    const bodies = [
      '',
      '{',
      'null',
      '[]',
      '7',
      { name: 1 },
      { name: 'a', text: 'alert(1)' },
      { story: { references: [null] } },
      createStory({}, { props: badReference }),
    ];
    for (const action of ['save-recording', 'save-story']) {
      for (const body of bodies) expect(await sendRequest(action, body)).toMatch(/^400 /);
    }
    expect(await sendRequest('constructor', {})).toMatch(/^404 /);
    expect((await fetch(`${origin}/save-story`)).status).toBe(405);
    expect(listNewFiles()).toEqual([]);
    expect(await sendRequest('save-recording', recording)).toMatchObject({ status: 'saved' });
  });
});
