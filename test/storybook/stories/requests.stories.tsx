import axios from 'axios';
import { useEffect, useState, type ReactNode } from 'react';
import { atom, selector, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { request } from 'recoil-stage/fixtures';
import useSWR from 'swr';

export default { title: 'Tests/Requests', tags: ['autodocs'] };

const fetchData = async (url: string) => (await axios.get(url)).data;
const flagState = atom({ key: 'requestsFlag', default: true });
const quotaQuery = selector({ key: 'requestsQuota', get: () => fetchData('/api/quota') });

function Fetched({ url }: { url: string }) {
  const [text, setText] = useState('loading');
  useEffect(() => {
    fetch(url).then(
      async (result) => setText(`${result.status} ${await result.text()}`),
      () => setText('failed'),
    );
  }, [url]);
  return <p>{text}</p>;
}

function User() {
  const { data, error } = useSWR('/api/user', fetchData, { shouldRetryOnError: false });
  return <p>{error ? `error ${error.status}` : (data ?? 'loading')}</p>;
}

const Quota = () => <p>{String(useRecoilValueLoadable(quotaQuery).valueMaybe())}</p>;

function WithHook(props: { children: ReactNode }) {
  useRecoilValue(flagState);
  return props.children;
}

export const Clients = {
  tags: ['!autodocs'],
  render: () => [<User key={0} />, <Quota key={1} />, <Fetched key={2} url="/api/news" />],
  parameters: {
    recoil: {
      fixtures: [
        [request('GET /api/user'), 'Ada'],
        [request('GET /api/quota'), 3],
      ],
    },
  },
};

const createNewsStory = (news: number) => ({
  render: () => <Fetched url="/api/news" />,
  parameters: { recoil: { fixtures: [request('GET /api/news'), news] } },
});

export const FirstNews = createNewsStory(1);
export const SecondNews = createNewsStory(2);

export const NoParameter = {
  parameters: { recoil: null },
  tags: ['!autodocs'],
  render: () => (
    <WithHook>
      <Fetched url="/locales/en.json" />
      <Fetched url="/locales/en" />
    </WithHook>
  ),
};

export const NoRecoil = {
  parameters: { recoil: null },
  tags: ['!autodocs'],
  render: () => <Fetched url="/locales/en" />,
};
