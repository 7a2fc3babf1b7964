import { act } from '@testing-library/react';
import { atom, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { generated } from 'recoil-stage/fixtures';
import { checkStates } from 'recoil-stage/testing';
import { expect, it } from 'vitest';
import { StageProvider } from '../../src/stage';
import { runCheck, waitForNextTask } from '../../src/state-check';
import { collectIds, emptyCollections } from '../../src/state-check/empty-collections';
import { createQuery } from '../stage/support';
import { Boundary, createArraySchema, createObjectSchema, createTypesFile } from './shop';
import { getVerdicts, withTypes } from './support';

class Team {
  constructor(id, members) {
    Object.assign(this, { id, members });
  }
}

const teams = [new Team('red', [{ id: 'ada' }, { id: 'bob' }]), new Team('blue', [{ id: 'cy' }])];

const id = { kind: 'string' };
const members = createArraySchema(createObjectSchema({ id }));
const teamsSchema = createArraySchema(createObjectSchema({ id, members }));

it.each([
  [{ teamId: 'blue' }, [new Team('blue', [])]],
  [{ member: { id: 'bob' } }, [new Team('red', [{ id: 'bob' }])]],
  [{ label: 'blue', teamId: 'green' }, []],
])('keeps only the entities that %j refers to', (props, expected) => {
  const { value } = emptyCollections(teams, { shape: teamsSchema, table: {} }, collectIds(props));
  expect(value).toStrictEqual(expected);
});

it('does not report a crash that generated props cause by referring to a removed entity', async () => {
  const teamsQuery = createQuery('teams');
  withTypes(createTypesFile({ teams: teamsSchema }));
  function TeamSize({ teamId }) {
    const { state, contents } = useRecoilValueLoadable(teamsQuery);
    if (state === 'hasError') return 'No connection';
    return contents.find((team) => team.id === teamId).members.length;
  }
  const generatedProps = { teamId: 'blue' };
  const host = {
    fixtures: [[teamsQuery, teams]],
    options: {},
    generatedProps,
    render: (stage, markStory) => (
      <StageProvider stage={stage}>{markStory(<TeamSize {...generatedProps} />)}</StageProvider>
    ),
    prepareContainer: () => () => {},
    step: async (change) => act(() => (change(), waitForNextTask())),
  };
  const { results, leftOut } = await runCheck(host, { skip: ['teams many', 'teams long'] });
  expect(getVerdicts(results)).toEqual({
    'teams failed': 'handled',
    'teams empty': 'handled',
    'teams no-nested-items': 'handled',
  });
  expect(leftOut.at(-1)).toMatchObject({ name: 'teams loading', cause: 'data' });
});

it('keeps the entity that a generated atom without a default selects', async () => {
  const [selection, teamsQuery] = [atom({ key: 'selection' }), createQuery('teams')];
  const selectionSchema = createObjectSchema({ teamId: id });
  const schema = createArraySchema(createObjectSchema({ teamId: id, members }));
  withTypes(createTypesFile({ teams: schema, selection: selectionSchema }));
  function Page() {
    const { teamId } = useRecoilValue(selection);
    return useRecoilValue(teamsQuery).find((team) => team.teamId === teamId).members.length;
  }
  const fixtures = [
    [teamsQuery, [{ teamId: 'red', members: [{ id: 'ada' }] }]],
    [selection, generated({ teamId: 'red' })],
  ];
  const skip = ['selection', 'teams many', 'teams long'];
  const results = await checkStates(<Page />, fixtures, { wrapper: Boundary, skip });
  expect(getVerdicts(results)['teams empty']).toBe('handled');
});

async function checkTeam(schema, value, formatTeam) {
  const team = createQuery('team');
  withTypes(createTypesFile({ team: schema }));
  const Page = () => formatTeam(useRecoilValue(team));
  return getVerdicts(await checkStates(<Page />, [team, value], { wrapper: Boundary }));
}

const makeOptional = (schema, names) => ({
  ...schema,
  fields: schema.fields.map((field) => ({ ...field, optional: names.includes(field.name) })),
});

it('checks a nullable list both as null and without items', async () => {
  const schema = { kind: 'union', options: [members, { kind: 'null' }] };
  const verdicts = await checkTeam(schema, [{ id: 'ada' }], (list) => (list ? list[0].id : 'None'));
  expect(verdicts).toMatchObject({ 'team empty': 'handled', 'team no-items': 'crashed' });
});

it('empties the lists inside the members of a list', async () => {
  const verdicts = await checkTeam(teamsSchema, teams, (list) =>
    list.map((team) => team.members[0].id),
  );
  expect(verdicts).toMatchObject({ 'team empty': 'handled', 'team no-nested-items': 'crashed' });
});

it('has no size for a response whose payload has no type', async () => {
  const schema = createObjectSchema({
    status: { kind: 'number' },
    statusText: id,
    data: { kind: 'unknown', reason: 'unknown' },
  });
  const verdicts = await checkTeam(
    schema,
    { status: 200, statusText: 'OK', data: 1 },
    ({ data }) => data,
  );
  expect(Object.keys(verdicts)).toEqual(['team loading', 'team failed']);
});

it('does not sign out a user whose token is generated', async () => {
  const [token, name] = [atom({ key: 'accessToken', default: null }), createQuery('name')];
  withTypes(createTypesFile({ accessToken: { kind: 'union', options: [id, { kind: 'null' }] } }));
  const Page = () => useRecoilValue(name) + useRecoilValue(token).length;
  const results = await checkStates(<Page />, [
    [token, generated()],
    [name, 'Ada'],
  ]);
  expect(results.map((result) => result.name)).toEqual(['name loading', 'name failed']);
});

it('empties an optional list, and keeps a tuple', async () => {
  const position = { kind: 'tuple', items: [{ name: '0', shape: { kind: 'number' } }] };
  const schema = makeOptional(createObjectSchema({ position, members }), ['members']);
  const value = { position: [1], members: [{ id: 'ada' }] };
  const verdicts = await checkTeam(schema, value, (team) =>
    [team.position[0].toFixed(), team.members ? `${team.members[0]?.id}` : 'None'].join(),
  );
  expect(verdicts).toMatchObject({ 'team empty': 'handled', 'team no-items': 'malformed' });
});

it('keeps the fields of a model in which even the id is optional', async () => {
  const schema = makeOptional(createObjectSchema({ id, members }), ['id', 'members']);
  const value = { id: 'red', members: [{ id: 'ada' }] };
  const verdicts = await checkTeam(schema, value, (team) => team.id.trim() + team.members.length);
  expect(verdicts['team empty']).toBe('handled');
  expect(verdicts).not.toHaveProperty('team no-items');
});
