import { act } from '@testing-library/react';
import { atom } from 'recoil';
import { EnvironmentKey, graphQLSelector, RecoilRelayEnvironmentProvider } from 'recoil-relay';
import Relay from 'relay-runtime';
import { Field, open, getFieldValue, type } from './page.jsx';

/** What Relay's compiler makes of `<kind> <name>($id, ...) { <field>(id: $id, ...) { id name } }`. */
function createOperation(operationKind, name, field, variables) {
  const selections = [
    {
      kind: 'LinkedField',
      name: field,
      concreteType: 'User',
      plural: false,
      args: variables.map((name) => ({ kind: 'Variable', name, variableName: name })),
      selections: ['id', 'name'].map((name) => ({ kind: 'ScalarField', name })),
    },
  ];
  const argumentDefinitions = variables.map((name) => ({
    kind: 'LocalArgument',
    name,
    defaultValue: null,
  }));
  return {
    kind: 'Request',
    fragment: { kind: 'Fragment', type: 'Query', name, argumentDefinitions, selections },
    operation: { kind: 'Operation', name, argumentDefinitions, selections },
    params: { cacheID: name, id: null, metadata: {}, name, operationKind, text: name },
  };
}

const environmentKey = new EnvironmentKey('app');
const userId = atom({ key: 'userId', default: '1' });

async function openUser(key) {
  const userName = graphQLSelector({
    key,
    environment: environmentKey,
    query: createOperation('query', 'UserQuery', 'user', ['id']),
    variables: ({ get }) => ({ id: get(userId) }),
    mapResponse: ({ user }) => user.name,
    mutations: {
      mutation: createOperation('mutation', 'RenameMutation', 'rename', ['id', 'name']),
      variables: (name) => ({ id: '1', name }),
    },
  });
  const requests = [];
  const environment = new Relay.Environment({
    store: new Relay.Store(new Relay.RecordSource()),
    network: Relay.Network.create(
      ({ name }, variables) =>
        new Promise((resolve) => requests.push({ name, variables, resolve })),
    ),
  });
  await open(
    <RecoilRelayEnvironmentProvider environment={environment} environmentKey={environmentKey}>
      <Field node={userId} />
      <Field node={userName} label="name" />
    </RecoilRelayEnvironmentProvider>,
  );
  const resolveRequest = (data) => act(async () => requests.at(-1).resolve({ data }));
  return { environment, requests, resolveRequest };
}

it('suspends on a query, and asks again when its variables change', async () => {
  const { requests, resolveRequest } = await openUser('queried');
  expect(document.body.textContent).toBe('Loading');
  await resolveRequest({ user: { id: '1', name: 'Ada' } });
  expect(getFieldValue('name')).toBe('Ada');

  await type('userId', '2');
  expect(requests.at(-1)).toMatchObject({ name: 'UserQuery', variables: { id: '2' } });
  await resolveRequest({ user: { id: '2', name: 'Grace' } });
  expect(getFieldValue('name')).toBe('Grace');
});

it("follows Relay's store, and sends a write as a mutation", async () => {
  const { environment, requests, resolveRequest } = await openUser('mutated');
  await resolveRequest({ user: { id: '1', name: 'Ada' } });
  await act(async () =>
    Relay.commitLocalUpdate(environment, (store) => store.get('1').setValue('Augusta', 'name')),
  );
  expect(getFieldValue('name')).toBe('Augusta');

  await type('name', 'Ada L.');
  expect(getFieldValue('name')).toBe('Ada L.');
  expect(requests.at(-1)).toMatchObject({
    name: 'RenameMutation',
    variables: { id: '1', name: 'Ada L.' },
  });
});
