// @vitest-environment node
import { expect, it } from 'vitest';
import { generateRouteParams } from '../../src/generator';
import { createAtom, createQuery, createTestStage } from '../stage/support';
import { array, createAtomType, generate, object, registerNodes, string } from './shapes';

const user = object({ id: string, username: string }, 'User');
const getIds = (items) => items.map(({ id }) => id);

/** Returns the generated value of each async node in `shapes`. */
function generateState(shapes, table = {}) {
  registerNodes(shapes, table);
  const nodes = Object.keys(shapes).map((key) => [key, createQuery(key)]);
  const stage = createTestStage([], { unmocked: 'generate' });
  return Object.fromEntries(nodes.map(([key, node]) => [key, stage.get(node)]));
}

it('gives a nested view of a user the id and name of one of the users', () => {
  const reviewer = object({ id: string, username: string, verdict: string }, 'ReviewerSummary');
  const { users, rounds } = generateState({
    users: array(user),
    rounds: array(object({ id: string, reviewers: array(reviewer) }, 'Round')),
  });
  for (const { id, username } of rounds.flatMap(({ reviewers }) => reviewers))
    expect(users).toContainEqual({ id, username });
  expect(rounds[0].reviewers[0].id).toBe(users[0].id);
});

it('keeps the ids in a tree of users distinct', () => {
  const users = array({ kind: 'ref', id: 'User' });
  const table = { User: object({ id: string, username: string, reports: users }, 'User') };
  const collectIds = (items) => items.flatMap(({ id, reports }) => [id, ...collectIds(reports)]);
  const ids = collectIds(generateState({ users }, table).users);
  expect(new Set(ids).size).toBe(ids.length);
});

it('keeps the own id of a membership that refers to a user', () => {
  const member = object({ id: string, userId: string }, 'Member');
  const { users, teams } = generateState({
    users: array(user),
    teams: array(object({ id: string, members: array(member) }, 'Team')),
  });
  expect(getIds(users)).toContain(teams[0].members[0].userId);
  expect(getIds(users)).not.toContain(teams[0].members[0].id);
});

it('takes a role from the list that is named after it, and not from another of the same type', () => {
  const party = object({ id: string }, 'BuyerSeller');
  const { markets, sale } = generateState({
    markets: array(object({ id: string, buyers: array(party), sellers: array(party) }, 'Market')),
    sale: object({ id: string, seller: object({ id: string }, 'Account') }, 'Sale'),
  });
  const sellerIds = getIds(markets.flatMap(({ sellers }) => sellers));
  expect(sellerIds).toContain(generateRouteParams('/:sellerId', {}).sellerId);
  expect(sellerIds).toContain(sale.seller.id);
});

it('refers to the team that holds the member, where one object has the ids of both', () => {
  const player = object({ id: string }, 'Player');
  const { teams, goals } = generateState({
    teams: array(object({ id: string, players: array(player) }, 'Team')),
    goals: array(object({ teamId: string, childPlayerId: string }, 'Goal')),
  });
  expect(new Set(goals.map(({ teamId }) => teamId)).size).toBe(goals.length);
  for (const { teamId, childPlayerId } of goals)
    expect(getIds(teams.find(({ id }) => id === teamId).players)).toContain(childPlayerId);
});

it('links a list of strings that is named after entities, but not one of names or tags', () => {
  const lists = ['memberFamilies', 'members', 'authors', 'tags'].map((name) => [
    name,
    array(string),
  ]);
  const { users, families, tags, club } = generateState({
    users: array(user),
    families: array(object({ id: string }, 'Family')),
    tags: array(object({ id: string }, 'Tag')),
    club: object(Object.fromEntries(lists), 'Club'),
  });
  expect(club.memberFamilies).toEqual(getIds(families));
  expect(club.members).toEqual(getIds(users));
  expect(club.authors[0]).toMatch(/^\p{Lu}\S+ \p{Lu}/u);
  expect(getIds(tags)).not.toContain(club.tags[0]);
});

it('uses an example name for the first item only, and an example code for all', () => {
  const withExample = (example) => ({ shape: string, example });
  const fields = {
    name: withExample('weekly-report'),
    title: withExample('March 2024'),
    description: withExample('A report.'),
    currency: withExample('EUR'),
  };
  const [first, second] = generate('reports', array(object(fields, 'Report')));
  expect(first).toEqual({
    name: 'weekly-report',
    title: 'March 2024',
    description: 'A report.',
    currency: 'EUR',
  });
  expect(second).toMatchObject({ title: 'February 2024', currency: 'EUR' });
  expect(second.name).toMatch(/^(?!weekly-report)[a-z]+(-[a-z]+)*$/);
  expect(second.description).not.toBe(first.description);
});

it('does not repeat the strings of an example list', () => {
  const keywords = { shape: array(string), example: '["sale", "gift"]' };
  expect(generate('shop', object({ keywords })).keywords.sort()).toEqual(['gift', 'sale']);
});

it.each([
  ['invoice', { id: '', title: '' }, true],
  ['currentUser', { name: '', email: '' }, true],
  ['invoice', { id: '', title: 'Untitled' }, false],
  ['newInvoice', { id: '', title: '' }, false],
  ['invoiceDraft', { id: '', title: '' }, false],
  ['login', { name: '', email: '' }, false],
])('decides whether the atom %s with the default %j is filled', (key, blank, isFilled) => {
  const fields = Object.fromEntries(Object.keys(blank).map((name) => [name, string]));
  registerNodes({ [key]: createAtomType(object(fields)) });
  const node = createAtom(key, blank);
  const value = createTestStage([], { unmocked: 'generate' }).get(node);
  expect(Object.values(value).every(Boolean)).toBe(isFilled);
});

it('keeps the items of a deeply nested list of flat objects distinct', () => {
  const flat = object({ label: string });
  let shape = array(object({ id: string }, 'Phone'));
  for (let depth = 0; depth < 3; depth++)
    shape = array(object({ items: shape, a: flat, b: flat, c: flat }));
  const getItems = ({ items }) => items;
  const lists = generate('tree', shape).flatMap(getItems).flatMap(getItems).map(getItems);
  expect(lists.flat().length).toBeGreaterThan(lists.length);
  for (const phones of lists) expect(new Set(getIds(phones)).size).toBe(phones.length);
});
