// @vitest-environment node
import { selector, selectorFamily } from 'recoil-stage';
import { real } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { createAtom, createQuery, createTestStage } from '../stage/support';
import {
  array,
  boolean,
  createAtomType,
  method,
  nothing,
  number,
  object,
  oneOf,
  registerNodes,
  string,
  union,
} from './shapes';

const GENERATE = { unmocked: 'generate' };
const thread = object({ id: string, title: string }, 'Thread');
const nullable = (shape) => union(shape, nothing);

function readAtom(key, shape, defaultValue) {
  registerNodes({ [key]: createAtomType(shape) });
  return createTestStage([], GENERATE).get(createAtom(key, defaultValue));
}

describe('a data atom', () => {
  it.each([
    ['threads', array(thread), []],
    ['threadsById', { kind: 'record', key: string, value: thread }, {}],
    ['threadMap', { kind: 'map', key: string, value: thread }, new Map()],
    ['pinnedThreads', { kind: 'set', item: thread }, new Set()],
    ['selectedThread', nullable(thread), null],
    ['searchResults', array(thread), undefined],
    [
      'inbox',
      object({ items: array(thread), isLoading: boolean }),
      { items: [], isLoading: false },
    ],
  ])('is filled: %s', (key, shape, defaultValue) => {
    const value = readAtom(key, shape, defaultValue);
    const items = value instanceof Map || value instanceof Set ? [...value.values()] : value;
    expect(JSON.stringify(items)).toMatch(/"title":"\w/);
  });

  it.each([
    ['threads', array(thread), [{ id: 'a', title: 'Default' }]],
    ['loadError', nullable(object({ message: string })), null],
    ['confirmDialog', nullable(thread), null],
    ['editingThread', nullable(thread), null],
    ['threadToDelete', nullable(thread), null],
    ['selectedThreads', array(thread), []],
    ['styleOverrides', object({ 'borderWidth?': number }), {}],
    ['searchText', nullable(string), null],
    ['tags', array(string), []],
    ['position', object({ x: number, y: number }), { x: 0, y: 0 }],
    [
      'socket',
      nullable(
        object({ url: string, port: number, id: string, send: method(string) }, 'ChatSocket'),
      ),
      null,
    ],
    ['threads', { kind: 'unknown', reason: 'unresolved' }, null],
  ])('keeps its default: %s', (key, shape, defaultValue) => {
    expect(readAtom(key, shape, defaultValue)).toBe(defaultValue);
  });

  it('runs no effects, accepts writes, and is exempted by real()', () => {
    registerNodes({ threads: createAtomType(array(thread)) });
    const effect = vi.fn();
    const threads = createAtom('threads', [], { effects: [effect] });
    const stage = createTestStage([], GENERATE);
    stage.set(threads, (previous) => previous.slice(0, 2));
    expect([stage.get(threads).length, effect.mock.calls.length]).toEqual([2, 0]);
    expect(createTestStage([threads, real()], GENERATE).get(threads)).toEqual([]);
  });

  it("keeps a value from the stage's initializeState", () => {
    registerNodes({ threads: createAtomType(array(thread)) });
    const threads = createAtom('threads', []);
    const initializeState = ({ set }) => set(threads, [{ id: 'a', title: 'Initial' }]);
    expect(createTestStage([], { ...GENERATE, initializeState }).get(threads)).toHaveLength(1);
  });
});

it('signs the first user in with a JWT that has not expired', () => {
  const user = object(
    { id: number, name: string, roles: array(oneOf('admin', 'editor', 'guest')) },
    'User',
  );
  registerNodes({ accessToken: createAtomType(nullable(string)), users: array(user) });
  const [accessToken, users] = [createAtom('accessToken', null), createQuery('users')];
  const stage = createTestStage([], GENERATE);
  const claims = JSON.parse(
    Buffer.from(stage.get(accessToken).split('.')[1], 'base64url').toString(),
  );
  const [{ id, name, roles }] = stage.get(users);
  expect(claims).toMatchObject({ sub: String(id), userId: id, name, roles });
  expect(claims.exp * 1000).toBeGreaterThan(Date.now());
});

it('generates a selector that types the result of a generic request', () => {
  const any = { kind: 'unknown', reason: 'any' };
  registerNodes({
    apiGet: { kind: 'selectorFamily', shape: object({ status: number, data: any }) },
    threadList: { async: false, shape: array(thread) },
  });
  const apiGet = selectorFamily({ key: 'apiGet', get: () => async () => null });
  const list = selector({
    key: 'threadList',
    get: ({ get }) => get(apiGet('/threads')).data.slice(),
  });
  expect(createTestStage([], GENERATE).get(list)[0]).toEqual({
    id: expect.any(String),
    title: expect.any(String),
  });
  expect(createTestStage([apiGet, { data: [] }], GENERATE).get(list)).toEqual([]);
});

it('gives an item the member of an inherited enum that its type is named after', () => {
  const message = object({ type: oneOf('PING', 'CHAT', 'JOINED'), body: string }, 'ChatMessage');
  expect(new Set(readAtom('messages', array(message), []).map(({ type }) => type))).toEqual(
    new Set(['CHAT']),
  );
});
