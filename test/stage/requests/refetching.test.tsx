import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { ApolloProvider, useQuery as useApolloQuery } from '@apollo/client/react';
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { fireEvent, screen } from '@testing-library/react';
import axios from 'axios';
import { useEffect, useState } from 'react';
import { useRecoilState } from 'recoil-stage';
import { loading, request, response } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import useSWR from 'swr';
import { beforeEach, describe, expect, it } from 'vitest';
import { startTestServer } from '../../network/node-senders';
import { createAtom } from '../support';

let url;
beforeEach(async () => void (url = `${(await startTestServer()).url}/api/user`));

const fetchUser = async () => (await axios.get(url)).data;
const formatResult = ({ data, error }) => (error ? 'Failed' : (data?.name ?? 'Loading'));

function useEffectQuery() {
  const [result, setResult] = useState({});
  useEffect(
    () =>
      void fetchUser().then(
        (data) => setResult({ data }),
        (error) => setResult({ error }),
      ),
    [],
  );
  return result;
}

const USER_QUERY = gql`
  query GetUser {
    name
  }
`;

const clients = {
  useEffect: () => ({ useUser: useEffectQuery }),
  SWR: () => ({ useUser: () => useSWR(url, fetchUser, { shouldRetryOnError: false }) }),
  'react-query': () => {
    const client = new QueryClient({
      defaultOptions: { queries: { retry: false, staleTime: Infinity } },
    });
    return {
      useUser: () => useQuery({ queryKey: ['user'], queryFn: fetchUser }),
      wrapper: (props) => <QueryClientProvider client={client} {...props} />,
    };
  },
  Apollo: () => {
    const client = new ApolloClient({
      cache: new InMemoryCache(),
      link: new HttpLink({ uri: url }),
    });
    return {
      target: request('POST /api/user', { operationName: 'GetUser' }),
      toBody: (data) => ({ data }),
      useUser: () => useApolloQuery(USER_QUERY),
      wrapper: (props) => <ApolloProvider client={client} {...props} />,
    };
  },
};

describe.each(Object.entries(clients))('with %s', (name, createClient) => {
  it('the page follows each change of the mock', async () => {
    const {
      useUser,
      wrapper,
      target = request('GET /api/user'),
      toBody = (body) => body,
    } = createClient();
    const User = () => <p>{formatResult(useUser())}</p>;
    const { stage } = renderWithFixtures(<User />, [target, toBody({ name: 'Ada' })], { wrapper });
    const paragraph = await screen.findByText('Ada');
    for (const [mockValue, text] of [
      [toBody({ name: 'Grace' }), 'Grace'],
      [loading(), 'Loading'],
      [response({ status: 500 }), 'Failed'],
    ]) {
      stage.mock(target, mockValue);
      await screen.findByText(text);
    }
    stage.restore();
    await screen.findByText('Ada');
    await stage.settled();
    // A library with a cache refetches in place, so components keep their state.
    expect(paragraph.isConnected).toBe(name !== 'useEffect');
  });

  it('a later stage with the same client shows none of the mocked data', async () => {
    const {
      useUser,
      wrapper,
      target = request('GET /api/user'),
      toBody = (body) => body,
    } = createClient();
    const User = () => <p>{formatResult(useUser())}</p>;
    for (const name of ['Ada', 'Grace']) {
      const { container, unmount } = renderWithFixtures(<User />, [target, toBody({ name })], {
        wrapper,
      });
      expect(container.textContent).toBe('Loading');
      await screen.findByText(name);
      unmount();
    }
  });
});

it('keeps the data that a query client had before the stage', async () => {
  const client = new QueryClient();
  client.setQueryData(['seeded'], 'kept', { updatedAt: 1 });
  const User = () => <p>{formatResult(useQuery({ queryKey: ['user'], queryFn: fetchUser }))}</p>;
  const { unmount } = renderWithFixtures(<User />, [request('GET /api/user'), { name: 'Ada' }], {
    wrapper: (props) => <QueryClientProvider client={client} {...props} />,
  });
  await screen.findByText('Ada');
  unmount();
  expect([client.getQueryData(['seeded']), client.getQueryData(['user'])]).toEqual([
    'kept',
    undefined,
  ]);
});

it('keeps the values of atoms through a remount', async () => {
  const count = createAtom('count', 0);
  function Page() {
    return <p>{`${formatResult(useEffectQuery())} ${useRecoilState(count)[0]}`}</p>;
  }
  const { stage } = renderWithFixtures(<Page />, [request('GET /api/user'), { name: 'Ada' }]);
  stage.set(count, 1);
  await screen.findByText('Ada 1');
  stage.mock('GET /api/user', { name: 'Grace' });
  expect(await screen.findByText('Grace 1')).toBeDefined();
});

it.each(['GET', 'POST'])('does not remount for a %s that a click sent', async (method) => {
  function Form() {
    const [status, setStatus] = useState('Send');
    const send = () =>
      fetch(url, { method }).then((result) => setStatus(`Status ${result.status}`));
    return <button onClick={send}>{status}</button>;
  }
  const target = request(`${method} /api/user`);
  const { stage } = renderWithFixtures(<Form />, [target, response({ status: 500 })]);
  fireEvent.click(screen.getByText('Send'));
  await screen.findByText('Status 500');
  stage.mock(target, {});
  await stage.settled();
  fireEvent.click(screen.getByText('Status 500'));
  expect(await screen.findByText('Status 200')).toBeDefined();
});
