import { act } from '@testing-library/react';
import { atom, atomFamily, selectorFamily } from 'recoil-stage';
import { failed, fake, generated, real, registerTypes } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { expectTypes, resetTypes, provideTypes } from '../../src/generator/registry';
import { Show } from '../stage/components';
import {
  createSelector,
  createQuery,
  readState,
  createTestStage,
  createAtom,
  watchConsole,
} from '../stage/support';

watchConsole();

const text = { kind: 'string' };
const object = (fields) => ({
  kind: 'object',
  fields: Object.entries(fields).map(([name, shape]) => ({ name, shape })),
});
const user = object({ id: { kind: 'number' }, name: text });
const users = { kind: 'array', item: user };
const method = (result) => ({ kind: 'function', async: true, result });

const createTypesFile = (nodes) => ({
  recoilStageTypes: 1,
  nodes: nodes.map((node) => ({ kind: 'selector', file: 'state.ts', line: 1, ...node })),
  shapes: {},
  unread: [],
});
const types = createTypesFile([
  { key: 'users', shape: users, async: true },
  { key: 'name', shape: text, async: true },
  { key: 'stored', shape: text, kind: 'atom' },
  { key: 'untold', shape: text },
  { key: 'user', shape: user, kind: 'selectorFamily', async: true },
  { key: 'draft', shape: user, kind: 'atomFamily', async: true },
  { key: 'api', shape: object({ list: method(users), save: method(text) }) },
]);

const GENERATE = { unmocked: 'generate' };
const aUser = { id: expect.any(Number), name: expect.any(String) };

afterEach(resetTypes);

describe('with types', () => {
  beforeEach(() => registerTypes(types));

  it("takes the stage's size, seed and values, unless generated() has its own", () => {
    const node = createQuery('users');
    const get = (mockValue, generate) => createTestStage([node, mockValue], { generate }).get(node);
    expect(get(generated(), { size: 'one', values: { name: () => 'Ada' } })).toEqual([
      { ...aUser, name: 'Ada' },
    ]);
    expect(get(generated(undefined, { size: 'empty' }), { size: 'one' })).toEqual([]);
    expect(get(generated(), { seed: 2 })).toEqual(get(generated(undefined, { seed: 2 })));
    expect(get(generated(), { seed: 2 })).not.toEqual(get(generated(), { seed: 3 }));
    expect(get(generated([{ name: 'Ada' }, {}]))).toEqual([{ ...aUser, name: 'Ada' }, aUser]);
  });

  it('generates for async nodes at once, without running them, and leaves the others', () => {
    const run = vi.fn();
    const list = createSelector('users', run);
    const byId = selectorFamily({ key: 'user', get: () => async () => run() });
    const draft = atomFamily({ key: 'draft', default: async () => run() });
    const count = createSelector('count', (get) => get(list).length);
    const stage = createTestStage([], GENERATE);
    expect([stage.get(byId(7)), stage.get(draft(8))]).toEqual([
      { ...aUser, id: 7 },
      { ...aUser, id: 8 },
    ]);
    expect(stage.get(count)).toBeGreaterThan(2);
    expect([run.mock.calls, stage.unused()]).toEqual([[], []]);
  });

  it('generates for a getter that turns out to give a promise', () => {
    const node = createSelector('untold', () => Promise.reject(new Error('offline')));
    expect(createTestStage([], GENERATE).get(node)).toEqual(expect.any(String));
  });

  it('leaves an atom that an effect would load its plain default, if it has one', () => {
    const effects = [({ setSelf }) => setSelf(Promise.reject(new Error('offline')))];
    expect(createTestStage([], GENERATE).get(createAtom('stored', 'plain', { effects }))).toBe(
      'plain',
    );
    expect(createTestStage([], GENERATE).get(atom({ key: 'stored', effects }))).toEqual(
      expect.any(String),
    );
  });

  it('fills an atom with no default whose effect has not set it at once', () => {
    const readWithEffect = (effect) =>
      createTestStage([], GENERATE).get(atom({ key: 'stored', effects: [effect] }));
    expect(readWithEffect(() => {})).toEqual(expect.any(String));
    expect(readWithEffect(({ setSelf }) => setSelf('from storage'))).toBe('from storage');
  });

  it('yields to an entry and to real(), and comes back on a restore', async () => {
    const node = createSelector('name', async () => 'real');
    const stage = createTestStage([], GENERATE);
    const first = stage.get(node);
    stage.mock(node, real());
    expect(await stage.getPromise(node)).toBe('real');
    stage.restore();
    expect(stage.get(node)).toBe(first);
  });

  it('makes a client a fake, whose methods can be given one by one', async () => {
    const node = createSelector('api', () => null);
    const stage = createTestStage(['api#save', failed('HTTP 503')], GENERATE);
    expect(await stage.get(node).list()).toContainEqual(aUser);
    await expect(stage.get(node).save()).rejects.toThrow('HTTP 503');
    stage.mock(node, fake({ list: generated(undefined, { size: 'empty' }) }));
    expect([await stage.get(node).list(), stage.calls.length]).toEqual([[], 3]);
  });
});

it('fails a node that has no type, naming it and the ways to get types', () => {
  expect(readState(createTestStage([], GENERATE), createQuery('users')).error).toMatch(
    /Cannot generate a value for "users".*Storybook.*recoilStage\(\).*registerTypes/,
  );
});

it.each([
  ['generated()', (node) => [[node, generated()], {}]],
  ['unmocked: generate', () => [[], GENERATE]],
])('waits for types that are loading, and follows an edit of them, with %s', async (_, setUp) => {
  expectTypes();
  const run = vi.fn();
  const node = createSelector('name', run);
  const [fixtures, options] = setUp(node);
  const { container } = renderWithFixtures(<Show node={node} />, fixtures, {
    ...options,
    fallback: 'wait',
  });
  expect(container.textContent).toBe('wait');
  for (const value of ['first', 'edited']) {
    const shape = { kind: 'literal', value };
    await act(async () => provideTypes(createTypesFile([{ key: 'name', shape, async: true }])));
    expect(container.textContent).toBe(value);
  }
  expect(run).not.toHaveBeenCalled();
});
