import { Component, useState, type ReactNode } from 'react';
import { atom, selector, useRecoilState, useRecoilValue } from 'recoil-stage';

export const nameState = atom({ key: 'nameState', default: 'nobody' });
export const countState = atom({ key: 'countState', default: 0 });

export const quotaQuery = selector({
  key: 'quotaQuery',
  get: async ({ get }): Promise<number> => (await fetch(`/api/quota/${get(nameState)}`)).json(),
});

const quotaText = selector({ key: 'quotaText', get: ({ get }) => `${get(quotaQuery)} GB` });

/** The draft is React's own state, so it is lost exactly when the story remounts. */
export function Profile() {
  const [name, setName] = useRecoilState(nameState);
  const [count, setCount] = useRecoilState(countState);
  const [draft, setDraft] = useState('');
  return (
    <div>
      <h1>{`${name}: ${count}`}</h1>
      <input aria-label="Name" value={name} onChange={(event) => setName(event.target.value)} />
      <input aria-label="Draft" value={draft} onChange={(event) => setDraft(event.target.value)} />
      <button onClick={() => setCount(count + 1)}>Add</button>
    </div>
  );
}

export function Quota() {
  return <output>{useRecoilValue(quotaText)}</output>;
}

export function ProfileAndQuota() {
  return (
    <>
      <Profile />
      <Quota />
    </>
  );
}

/** An app's error boundary that never lets go. */
export class StubbornBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    return error ? <p>Sorry: {error.message}</p> : this.props.children;
  }
}
