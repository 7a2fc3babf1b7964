// @vitest-environment node
import { atom, atomFamily } from 'recoil-stage';
import { failed, generated, generateProps, loading } from 'recoil-stage/fixtures';
import { describe, expect, it } from 'vitest';
import {
  generateMissingProps,
  generateResponseBody,
  generateRouteParams,
  getCatalog,
} from '../../src/generator';
import { createAtom, createQuery, createTestStage, getErrorMessage } from '../stage/support';
import {
  array,
  boolean,
  createAtomType,
  generate,
  method,
  nothing,
  number,
  object,
  registerNodes,
  string,
  union,
} from './shapes';

const GENERATE = { unmocked: 'generate' };
const maybeString = union(string, nothing);
const user = object({ id: string, name: string }, 'User');
const thread = object(
  { id: string, title: string, isPinned: boolean, authorId: string, author: user },
  'Thread',
);
const getIds = (items) => items.map(({ id }) => id);
const recordedUsers = [
  { id: 'u-ada', name: 'Ada' },
  { id: 'u-bob', name: 'Bob' },
];

function ThreadRow() {
  return null;
}

function defineInbox() {
  const props = object({
    thread,
    threadId: string,
    author: user,
    onOpen: method(boolean),
    'note?': string,
  });
  registerNodes(
    {
      users: createAtomType(array(user)),
      threads: createAtomType(array(thread)),
      activeThreadId: createAtomType(maybeString),
      threadIds: createAtomType(array(string)),
      hiddenThreadIds: createAtomType(array(string)),
      unreadByUser: { kind: 'record', key: string, value: number },
      user: { ...createAtomType(union(user, nothing), 'atomFamily'), parameter: string },
    },
    {},
    [{ name: 'ThreadRow', props, file: 'src/ThreadRow.tsx', line: 1 }],
  );
  return {
    users: createAtom('users', []),
    threads: createAtom('threads', []),
    activeThreadId: createAtom('activeThreadId', null),
    threadIds: createAtom('threadIds', []),
    hiddenThreadIds: createAtom('hiddenThreadIds', []),
    unreadByUser: createQuery('unreadByUser'),
    user: atomFamily({ key: 'user', default: null }),
  };
}

describe.each([
  ['generated', () => []],
  ['in a fixture', ({ users }) => [users, recordedUsers]],
  ['in generated()', ({ users }) => [users, generated([{ id: 'x1' }, { id: 'x2' }])]],
])('with users that are %s', (_, createFixtures) => {
  it('points every id, key and parameter at an entity in the state', () => {
    const nodes = defineInbox();
    const stage = createTestStage(createFixtures(nodes), GENERATE);
    const activeThreadId = stage.get(nodes.activeThreadId);
    const [users, threads] = [stage.get(nodes.users), stage.get(nodes.threads)];
    expect(activeThreadId).toBe(threads[0].id);
    expect([stage.get(nodes.threadIds), stage.get(nodes.hiddenThreadIds)]).toEqual([
      getIds(threads),
      [],
    ]);
    expect(Object.keys(stage.get(nodes.unreadByUser))).toEqual(
      expect.arrayContaining(getIds(users)),
    );
    for (const { authorId, author } of threads) {
      expect(users.find(({ id }) => id === authorId)).toEqual(author);
      expect(stage.get(nodes.user(authorId))).toEqual(author);
    }
  });

  it("generates required props from the state's entities", () => {
    const nodes = defineInbox();
    const fixtures = createFixtures(nodes);
    const stage = createTestStage(fixtures, { ...GENERATE, generate: { seed: 3 } });
    const [first] = stage.get(nodes.threads);
    const props = generateProps(ThreadRow, { thread: { isPinned: !first.isPinned } } as never, {
      seed: 3,
      fixtures,
    });
    expect(props).toEqual({
      thread: { ...first, isPinned: !first.isPinned },
      threadId: first.id,
      author: stage.get(nodes.users)[0],
      onOpen: expect.any(Function),
    });
  });
});

it('leaves an active id at its default when the state has no such entity', () => {
  const { threads, activeThreadId } = defineInbox();
  expect(createTestStage([threads, []], GENERATE).get(activeThreadId)).toBeNull();
});

it("takes an active id from an atom's default", () => {
  const { activeThreadId } = defineInbox();
  createAtom('threads', [{ id: 'welcome', title: 'Welcome' }]);
  expect(createTestStage([], GENERATE).get(activeThreadId)).toBe('welcome');
});

it('generates only the props that a story lacks, and route parameters', () => {
  const { users } = defineInbox();
  const options = { fixtures: [users, recordedUsers] } as never;
  expect(
    Object.keys(generateMissingProps(ThreadRow, { thread: {}, author: undefined }, options)),
  ).toEqual(['threadId', 'author', 'onOpen']);
  expect(generateMissingProps(() => null, {}, options)).toEqual({});
  expect(generateRouteParams('/users/:id/threads/:threadId', options)).toEqual({
    id: 'u-ada',
    threadId: generateProps(ThreadRow).threadId,
  });
});

it('names the cause when props cannot be generated', () => {
  expect(getErrorMessage(() => generateProps(ThreadRow))).toMatch(
    /^Cannot generate props for "ThreadRow": no types are registered/,
  );
  expect(getErrorMessage(() => generateProps(undefined as never))).toBe(
    'generateProps was given undefined. Pass a component.',
  );
});

it("answers requests with the state's entities", () => {
  const { threads } = defineInbox();
  const state = createTestStage([], GENERATE).get(threads);
  const options = { catalog: getCatalog([], {}, true) };
  const respond = (shape, name, params?) =>
    generateResponseBody({ shape, table: {} }, { name, params }, options);
  expect(respond(object({ data: array(thread) }), 'GET /api/v1/inbox')).toEqual({ data: state });
  expect(respond(thread, 'GET /api/threads/:id', { id: state[2].id })).toEqual(state[2]);
  const messages = respond(array(object({ threadId: string })), 'GET /threads/:id/messages', {
    id: 't9',
  });
  expect(messages[0].threadId).toBe('t9');
});

it('selects a nested entity that every node of its kind lists', () => {
  const access = object({
    organizationId: string,
    locations: array(object({ locationId: string })),
  });
  registerNodes({
    access: object({ organizations: array(access) }),
    configuration: object({ locations: array(object({ id: string, name: string })) }),
    scope: createAtomType(object({ organizationId: string, locationId: string })),
  });
  const nodes = [createQuery('access'), createQuery('configuration'), atom({ key: 'scope' })];
  const stage = createTestStage([], GENERATE);
  const [{ organizations }, { locations }, scope] = nodes.map((node) => stage.get(node));
  const organization = organizations.find(
    ({ organizationId }) => organizationId === scope.organizationId,
  );
  expect(organization.locations).toContainEqual({ locationId: scope.locationId });
  expect(getIds(locations)).toContain(scope.locationId);
});

it('points a reference at the nearest entities of its kind', () => {
  const person = object({ id: string, householdId: string }, 'Person');
  const household = object(
    { id: string, contactPersonId: string, adults: array(person), minors: array(person) },
    'Household',
  );
  for (const { id, contactPersonId, adults, minors } of generate('households', array(household))) {
    expect(getIds(adults)).toContain(contactPersonId);
    expect(new Set(getIds([...adults, ...minors])).size).toBe(adults.length + minors.length);
    expect(adults[1].householdId).toBe(id);
  }
});

it('learns the format of an alias and of a field from a default and a fixture', () => {
  const amount = { kind: 'string', name: 'Wei' };
  registerNodes({
    wallet: createAtomType(object({ balance: amount })),
    vault: object({ power: amount, locker: string, title: string }),
  });
  createAtom('wallet', { balance: '2500000' });
  const fixture = ['recording', { locker: 'LK-2041', title: 'v2' }];
  expect(createTestStage(fixture, GENERATE).get(createQuery('vault'))).toEqual({
    power: expect.stringMatching(/^\d{7}$/),
    locker: expect.stringMatching(/^LK-\d{4}$/),
    title: expect.stringContaining(' '),
  });
});

it('takes the members of a team from the users, and links a field that has an id format', () => {
  const objectId = { shape: string, example: '5f9f1b9b9b9b9b9b9b9b9b9b' };
  const member = object({ id: objectId, username: { shape: string, example: 'ada' } }, 'User');
  const team = object({ id: string, owner: objectId, members: array(member) });
  registerNodes({ users: createAtomType(array(member)), teams: createAtomType(array(team)) });
  const nodes = [createAtom('users', []), createAtom('teams', [])];
  const stage = createTestStage([], GENERATE);
  const [users, teams] = nodes.map((node) => stage.get(node));
  expect(new Set(users.map(({ username }) => username)).size).toBe(users.length);
  expect(getIds(users).filter((id) => id.length !== 24)).toEqual([]);
  for (const { owner, members } of teams) {
    expect(users).toEqual(expect.arrayContaining(members));
    expect(getIds(users)).toContain(owner);
  }
});

it('leaves an id atom and its effects alone if it refers to nothing in the state', () => {
  registerNodes({ deviceId: createAtomType(maybeString) });
  const deviceId = createAtom('deviceId', null, { effects: [({ setSelf }) => setSelf('stored')] });
  expect(createTestStage([], GENERATE).get(deviceId)).toBe('stored');
});

it('links an id whose entity is named like a Recoil term', () => {
  const rows = object({ id: string, hostFamilyId: string, modelId: string });
  registerNodes({ rows: array(rows) });
  const fixture = ['directory', { families: [{ id: 'f1' }], models: [{ id: 'm1' }] }];
  expect(createTestStage(fixture, GENERATE).get(createQuery('rows'))[1]).toMatchObject({
    hostFamilyId: 'f1',
    modelId: 'm1',
  });
});

it('gives each caller its own copy of an entity', () => {
  defineInbox();
  const [first, second] = [1, 2].map(() => generateProps(ThreadRow).thread);
  first.author.name = 'Changed';
  expect(second.author.name).not.toBe('Changed');
});

it('keys a record by the names or the people that other fields refer to', () => {
  const record = (value) => ({ kind: 'record', key: string, value });
  const Club = object({
    badgeRules: record(object({ minAge: number })),
    awards: array(object({ badgeName: string })),
    adults: array(object({ id: string }, 'Person')),
    volunteers: record(object({ isApproved: boolean })),
  });
  for (const club of generate('clubs', array({ kind: 'ref', id: 'Club' }), {}, { Club })) {
    for (const { badgeName } of club.awards) expect(club.badgeRules).toHaveProperty([badgeName]);
    expect(Object.keys(club.volunteers)).toEqual(getIds(club.adults));
  }
});

it('takes a parameter that is a natural key from the state', () => {
  registerNodes({});
  const fixtures = ['users', [{ id: 1, username: 'ada' }]];
  expect(generateRouteParams('/:userName', { fixtures } as never)).toEqual({ userName: 'ada' });
});

it.each([loading, failed])(
  'keeps the references to a node that is mocked with %o',
  (createMock) => {
    const { threads, activeThreadId } = defineInbox();
    const expectedId = createTestStage([], GENERATE).get(activeThreadId);
    expect(expectedId).toEqual(expect.any(String));
    expect(createTestStage([threads, createMock()], GENERATE).get(activeThreadId)).toBe(expectedId);
  },
);
