'use client';

import { Suspense, useEffect, useState } from 'react';
import { atom, RecoilRoot, selector, useRecoilState, useRecoilValue } from 'recoil';

const countState = atom({ key: 'countState', default: 0 });
const userState = atom({ key: 'userState', default: 'guest' });

const greetingQuery = selector({
  key: 'greetingQuery',
  async get({ get }) {
    // Long enough for requests to overlap.
    await new Promise((resolve) => setTimeout(resolve, 100));
    return `Hello, ${get(userState)}`;
  },
});

// It has no dependencies, so a cache shared between requests would answer with the first token.
const tokenState = selector({ key: 'tokenState', get: () => crypto.randomUUID() });

export function Session({ user, children }) {
  return (
    <RecoilRoot initializeState={({ set }) => user && set(userState, user)}>{children}</RecoilRoot>
  );
}

function Greeting() {
  const [isHydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return <h1 data-hydrated={isHydrated}>{useRecoilValue(greetingQuery)}</h1>;
}

export function Account() {
  const [user, setUser] = useRecoilState(userState);
  return (
    <section data-token={useRecoilValue(tokenState)} suppressHydrationWarning>
      <input aria-label="User" value={user} onChange={(event) => setUser(event.target.value)} />
      <Suspense fallback="Loading">
        <Greeting />
      </Suspense>
    </section>
  );
}

export function Counter() {
  const [count, setCount] = useRecoilState(countState);
  return <button onClick={() => setCount(count + 1)}>Count: {count}</button>;
}
