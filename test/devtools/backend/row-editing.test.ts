import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { selector, selectorFamily } from 'recoil-stage';
import { defineFixture, each, failed, loading } from 'recoil-stage/fixtures';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { declareType, editAtom, list, number, object } from './editing';
import { createAtom, createKey, createSelector, watchStory } from './panel';

const createQuery = () => selector({ key: createKey('query'), get: async () => 'real' });

describe('a node that never had a value', () => {
  it('opens as blank code, and offers its default and the value of a lower-priority fixture', async () => {
    const node = createAtom([0]);
    const id = node.key;
    const fixtures = [
      [node, [1]],
      [node, loading()],
    ];
    const { panel, stage } = await watchStory({ fixtures, reads: [node] });
    expect((await panel.run({ type: 'read', id })).text).toBe('');
    expect((await panel.run({ type: 'details', id })).offers).toEqual([
      { label: 'Fixture value', preview: '[1]' },
      { label: 'Default', preview: '[0]' },
    ]);
    await panel.run({ type: 'operate', id, operation: { type: 'take', offer: 'Default' } });
    expect(stage.get(node)).toEqual([0]);
  });
});

it('a failed member offers the value that an extended fixture gives its family', async () => {
  const family = selectorFamily({ key: createKey('family'), get: () => async () => 0 });
  const full = defineFixture({ state: [each(family, (id) => id * 10)] });
  const fixtures = defineFixture({ extends: [full], state: [[family, failed('Down')]] });
  const { panel } = await watchStory({ fixtures, reads: [family(2)] });
  const [{ id }] = panel.rows.values();
  const { offers } = await panel.run({ type: 'details', id });
  expect(offers).toEqual([{ label: 'Fixture value', preview: '20' }]);
});

describe('a slow query', () => {
  it('answers after its delay, and again when replayed, until the delay ends', async () => {
    const query = createQuery();
    const id = query.key;
    const { panel, stage, render } = await watchStory({
      fixtures: [[query, 'given']],
      reads: [query],
    });
    const getState = () => stage.getLoadable(query).state;
    await panel.type(query, 'edited');
    await panel.run({ type: 'slow', id, delay: 1000 });
    await render();
    expect([getState(), panel.row(query).delay]).toEqual(['loading', 1000]);
    await vi.advanceTimersByTimeAsync(1000);
    expect(stage.get(query)).toBe('edited');

    await panel.run({ type: 'slow', id, delay: 1000 });
    expect(getState()).toBe('loading');
    await panel.run({ type: 'slow', id, delay: 0 });
    expect([stage.get(query), panel.row(query).delay]).toEqual(['edited', undefined]);
  });

  it('answers with what the app has written', async () => {
    const node = createAtom('default');
    const { panel, stage, render } = await watchStory({ reads: [node] });
    stage.set(node, 'written');
    await panel.run({ type: 'slow', id: node.key, delay: 1000 });
    await render();
    await vi.advanceTimersByTimeAsync(1000);
    expect(stage.get(node)).toBe('written');
  });
});

it('typing makes one entry for each stay in a field, however slow it is', async () => {
  const node = createAtom('');
  const { panel } = await watchStory({ reads: [node], views: { timeline: true } });
  const before = panel.entries.size;
  for (const [text, focusSessionId] of [
    ['a', 1],
    ['ab', 1],
    ['abc', 1],
    ['abcd', 2],
  ]) {
    await panel.run({ type: 'edit', id: node.key, input: { type: 'text', text }, focusSessionId });
    await vi.advanceTimersByTimeAsync(5000);
  }
  expect(panel.entries.size).toBe(before + 2);
});

describe('an error', () => {
  it('takes fields, and keeps them and its class when its message is edited', async () => {
    class HttpError extends Error {}
    const query = createQuery();
    const fixtures = [[query, failed(new HttpError('Down'))]];
    const { panel, stage } = await watchStory({ fixtures, reads: [query] });
    const input = { type: 'number', text: '503' };
    await panel.run({ type: 'edit', id: query.key, of: 'error', path: ['status'], input });
    await panel.switch(query, 'error', 'Still down');

    const error = stage.getLoadable(query).contents;
    expect(error).toBeInstanceOf(HttpError);
    expect(error).toMatchObject({ message: 'Still down', status: 503 });
    expect(panel.row(query).error.status).toBe('503');
  });
});

describe('a row', () => {
  it('says that an edit has frozen a derived selector, but not a query', async () => {
    const source = createAtom('a');
    const derived = createSelector(({ get }) => get(source));
    const query = createQuery();
    const { panel } = await watchStory({ fixtures: [[query, 'given']], reads: [derived, query] });
    await panel.type(derived, 'b');
    await panel.type(query, 'b');
    expect(panel.row(derived).frozen).toEqual({
      reads: [source.key],
      readIds: [source.key],
      more: 0,
    });
    expect(panel.row(query).frozen).toBeUndefined();
    await panel.run({ type: 'restore' });
    expect(panel.row(derived).frozen).toBeUndefined();
  });

  it('is flagged for a request that was blocked, and a notice reports one by no node', async () => {
    // A stubbed `fetch` would respond before the block, which applies at the socket.
    const onRequest = vi.fn((_request, response) => response.end());
    const server = createServer(onRequest).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const query = selector({
      key: createKey('query'),
      get: async () => fetch(`${origin}/by-node`),
    });
    const { panel, render } = await watchStory({ reads: [query], options: { network: 'block' } });
    await fetch(`${origin}/by-handler`).catch(() => {});
    await render();
    expect(panel.row(query).blocked).toEqual([`GET ${origin}/by-node`]);
    expect(panel.summary.notices).toEqual([
      { code: 'blocked', message: expect.stringContaining(`GET ${origin}/by-handler`) },
    ]);
    expect(onRequest).not.toHaveBeenCalled();
  });

  it('names the item of a long list that does not fit, for as long as it does not', async () => {
    const scores = Array.from({ length: 1000 }, (_, score) => score);
    const { edit, row } = await editAtom({ scores }, object({ scores: list(number) }));
    const getErrorsAfterEdit = async (index, type) => {
      await edit(['scores', index], { type, text: '7' });
      return row().validationErrors?.map((mismatch) => mismatch.match(/\[\d+\]/)[0]);
    };
    expect(await getErrorsAfterEdit(1, 'number')).toBeUndefined();
    expect(await getErrorsAfterEdit(900, 'text')).toEqual(['[900]']);
    expect(await getErrorsAfterEdit(2, 'number')).toEqual(['[900]']);
    expect(await getErrorsAfterEdit(900, 'number')).toBeUndefined();
  });

  it('has its type, comment and file as details', async () => {
    const node = createAtom([]);
    declareType(node, list(number), { comment: 'The scores.' });
    const { panel } = await watchStory({ reads: [node] });
    expect(await panel.run({ type: 'details', id: node.key })).toMatchObject({
      type: 'number[]',
      comment: 'The scores.',
      source: { file: 'src/state.ts', line: 7 },
    });
  });
});
