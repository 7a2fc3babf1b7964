// @vitest-environment node
import { EventEmitter, once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import * as fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import * as preset from '../../../addon/preset';
import {
  getFixtureFileName,
  subscribeToMessages,
  sendMessage,
} from '../../../src/devtools/protocol';

let project;
beforeEach(() => void (project = fs.mkdtempSync(join(tmpdir(), 'recoil-stage-'))));
afterEach(() => fs.rmSync(project, { recursive: true }));

function writeFile(path, text) {
  fs.mkdirSync(dirname(join(project, path)), { recursive: true });
  fs.writeFileSync(join(project, path), text);
}

function createOptions(installedAsRecoil) {
  const manifest = JSON.stringify({ name: installedAsRecoil });
  if (installedAsRecoil) writeFile('node_modules/recoil/package.json', manifest);
  return { configDir: join(project, 'apps/web/.storybook') };
}

describe('one copy of the library', () => {
  it.each([
    [undefined, false, ['mine', 'recoil-stage'], ['react', 'recoil']],
    ['recoil', false, ['mine', 'recoil-stage'], ['react', 'recoil']],
    ['recoil', true, ['mine', 'recoil-stage', 'recoil'], ['react']],
    ['recoil-stage', false, ['mine', 'recoil-stage', 'recoil'], ['react']],
  ])(
    'is left by Vite with %s installed as recoil and replaceRecoil %s',
    async (installed, replaceRecoil, exclude, include) => {
      const optimizeDeps = {
        exclude: ['mine'],
        include: ['react', 'recoil', 'recoil-stage/preview'],
      };
      const options = { ...createOptions(installed), configType: 'DEVELOPMENT', replaceRecoil };
      const config = preset.viteFinal(
        { root: project, optimizeDeps },
        { ...options, types: false },
      );
      await config.plugins[0].config(config);
      expect(config.optimizeDeps).toEqual({
        exclude,
        include: [...include, 'storybook/internal/core-events', 'storybook/internal/preview-api'],
      });
    },
  );

  it('is left by webpack under both names, behind the user’s own aliases', () => {
    const config = { resolve: { alias: { 'recoil/testing$': '/mine.js' } } };
    const { alias } = preset.webpackFinal(config, createOptions('recoil-stage')).resolve;
    expect(alias['recoil$']).toMatch(/index\.js$/);
    expect(alias['recoil$']).toBe(alias['recoil-stage$']);
    expect(alias['recoil/fixtures$']).toBe(alias['recoil-stage/fixtures$']);
    expect(Object.entries(alias)[0]).toEqual(['recoil/testing$', '/mine.js']);
  });

  it('replaces the original under webpack', () => {
    const { alias } = preset.webpackFinal({}, createOptions('recoil')).resolve;
    expect(alias['recoil$']).toBe(alias['recoil-stage$']);
  });

  it('keeps the original under webpack if configured to', () => {
    const mine = { name: 'mine', alias: '/mine.js' };
    const { alias } = preset.webpackFinal(
      { resolve: { alias: [mine] } },
      { ...createOptions('recoil'), replaceRecoil: false },
    ).resolve;
    expect(alias.map(({ name }) => name.split('/')[0])).not.toContain('recoil');
    expect(alias.slice(0, 2)).toMatchObject([mine, { name: 'recoil-stage', onlyModule: true }]);
  });
});

it.each([
  ['recoil', false, 'original'],
  ['recoil', undefined, undefined],
  ['recoil-stage', undefined, 'alias'],
  ['recoil-stage', false, 'alias'],
  [undefined, undefined, undefined],
])(
  'notifies the preview of %s as recoil, with replaceRecoil %s',
  (installed, replaceRecoil, content) => {
    const head = preset.previewHead('<style></style>', {
      ...createOptions(installed),
      replaceRecoil,
    });
    expect(/^<style><\/style>(?:\n<meta .* content="(\w+)" \/>)?$/.exec(head)[1]).toBe(content);
  },
);

describe('saving', () => {
  const createFileText = (value) => JSON.stringify({ version: 1, state: { count: { value } } });
  const listFiles = () => fs.readdirSync(join(project, 'src'));
  const readSavedFile = () =>
    JSON.parse(fs.readFileSync(join(project, 'src/full.fixture.json'), 'utf8'));
  const getIndex = () => ({
    entries: {
      story: { importPath: relative('.', join(project, 'src/A.stories.tsx')) },
      virtual: { importPath: 'virtual:stories' },
    },
  });
  let requests = 0;

  function saveFixture(
    fields,
    options = { presets: { apply: async () => ({ getIndex: getIndex }) } },
  ) {
    const channel = preset.experimental_serverChannel(new EventEmitter(), options);
    const request = {
      request: `${++requests}`,
      storyId: 'story',
      name: 'Full',
      text: createFileText(1),
    };
    return new Promise((answer) => {
      subscribeToMessages(channel, 'saved', answer);
      sendMessage(channel, 'save', { ...request, replace: false, ...fields });
    });
  }

  beforeEach(() => writeFile('src/A.stories.tsx', ''));

  it('writes one file beside the story, and replaces it only on request', async () => {
    const { status, path } = await saveFixture();
    expect([status, resolve(path)]).toEqual(['saved', join(project, 'src/full.fixture.json')]);

    expect(await saveFixture({ text: createFileText(2) })).toMatchObject({
      status: 'exists',
      path,
    });
    expect(readSavedFile().state.count.value).toBe(1);
    expect(await saveFixture({ text: createFileText(2), replace: true })).toMatchObject({
      status: 'saved',
    });
    expect(readSavedFile().state.count.value).toBe(2);
    expect(listFiles()).toEqual(['A.stories.tsx', 'full.fixture.json']);
  });

  it('lets only one of several saves at once create the file', async () => {
    const replies = await Promise.all(
      [0, 1, 2, 3].map((value) => saveFixture({ text: createFileText(value) })),
    );
    const statuses = replies.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual(['exists', 'exists', 'exists', 'saved']);
    expect(readSavedFile().state.count.value).toBe(statuses.indexOf('saved'));
  });

  it('does not write through a link', async () => {
    writeFile('other.txt', 'mine');
    fs.symlinkSync(join(project, 'other.txt'), join(project, 'src/full.fixture.json'));
    expect((await saveFixture()).status).toBe('exists');
    expect((await saveFixture({ replace: true })).status).toBe('saved');
    expect(fs.readFileSync(join(project, 'other.txt'), 'utf8')).toBe('mine');
  });

  it.each([
    [{ storyId: 'unknown' }, 'This story has no file in this project.'],
    [{ storyId: 'constructor' }, 'This story has no file in this project.'],
    [{ storyId: 'virtual' }, 'This story has no file in this project.'],
    [{ text: 'export default 1' }, 'Cannot read the fixture file'],
    [{ name: null }, 'The request is incomplete.'],
  ])('writes nothing for %j', async (fields, cause) => {
    expect((await saveFixture(fields)).message).toContain(`Nothing was saved. ${cause}`);
    expect(listFiles()).toEqual(['A.stories.tsx']);
  });

  it('keeps the mode of a file that it replaces', async () => {
    await saveFixture();
    fs.chmodSync(join(project, 'src/full.fixture.json'), 0o660);
    await saveFixture({ text: createFileText(2), replace: true });
    expect(fs.statSync(join(project, 'src/full.fixture.json')).mode & 0o777).toBe(0o660);
  });

  it('names the entries that replacing would lose', async () => {
    const state = { count: { value: 0 }, user: { value: 'Ada' } };
    await saveFixture({ text: JSON.stringify({ version: 1, state }) });
    expect(await saveFixture()).toMatchObject({ status: 'exists', lost: ['user'] });
  });

  it('stays out of node_modules', async () => {
    writeFile('node_modules/kit/B.stories.js', '');
    const importPath = relative('.', join(project, 'node_modules/kit/B.stories.js'));
    const getIndex = () => ({ entries: { story: { importPath } } });
    const { message } = await saveFixture({}, { presets: { apply: async () => ({ getIndex }) } });
    expect(message).toContain('belongs to a package in node_modules');
    expect(fs.readdirSync(join(project, 'node_modules/kit'))).toEqual(['B.stories.js']);
  });

  it('goes on after any message', async () => {
    const options = { presets: { apply: async () => ({ getIndex: getIndex }) } };
    const channel = preset.experimental_serverChannel(new EventEmitter(), options);
    const deep = '['.repeat(100_000) + ']'.repeat(100_000);
    const fields = ['storyId', 'name', 'text', 'draft'].map((key) => `"${key}":${deep}`);
    const answers = [];
    for (const event of ['saved', 'saved-story'])
      subscribeToMessages(channel, event, (it) => answers.push(it));
    for (const event of ['save', 'save-story']) {
      for (const payload of [null, 7, '', 'null', deep, `{"request":${deep}}`]) {
        channel.emit(`recoil-stage/${event}`, payload);
      }
      channel.emit(`recoil-stage/${event}`, `{"request":"deep",${fields}}`);
    }
    await expect.poll(() => answers.map(({ status }) => status)).toEqual(['failed', 'failed']);
    expect((await saveFixture()).status).toBe('saved');
  });

  it('leaves no draft behind when it fails', async () => {
    writeFile('src/full.fixture.json/inside', '');
    expect((await saveFixture({ replace: true })).status).toBe('failed');
    expect(listFiles()).toEqual(['A.stories.tsx', 'full.fixture.json']);
  });

  it('asks its own server for the index where Storybook offers no other way', async () => {
    const server = createServer((_, response) => response.end(JSON.stringify(getIndex())));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const { port } = server.address();
    const options = { presets: { apply: async () => undefined }, host: '127.0.0.1', port };
    expect((await saveFixture({}, options)).status).toBe('saved');
  });

  it('makes a plain file name of any fixture name', async () => {
    expect(getFixtureFileName('../Zoë’s invoices.ts')).toBe('zoë-s-invoices-ts.fixture.json');
    await fc.assert(
      fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (name) => {
        expect(getFixtureFileName(name)).toMatch(/^[\p{L}\p{M}\p{N}-]+\.fixture\.json$/u);
        expect(Buffer.byteLength(getFixtureFileName(name))).toBeLessThan(256);
      }),
      { seed: 14, examples: [[''], ['..'], ['𐐀'.repeat(300)]] },
    );
  });
});
