import { Component, Suspense, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { atom, selector, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';

const load = async <T,>(path: string): Promise<T> => (await fetch(path)).json() as Promise<T>;

const noteState = atom({ key: 'inboxNote', default: false });
export const ownerQuery = selector({ key: 'inboxOwner', get: () => load<boolean>('/owner') });
export const mailQuery = selector({ key: 'inboxMail', get: () => load<string[]>('/mail') });
export const spamQuery = selector({ key: 'inboxSpam', get: () => load<boolean>('/spam') });

class Boundary extends Component<{ children: ReactNode }> {
  override state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  override render(): ReactNode {
    if (!this.state.hasFailed) {
      return <Suspense fallback={<p>Loading mail</p>}>{this.props.children}</Suspense>;
    }
    const style = { position: 'fixed', inset: 0, background: 'mistyrose' } as const;
    return createPortal(<aside style={style}>No mail for now</aside>, document.body);
  }
}

function Owner(): ReactElement {
  return <h1>{useRecoilValue(ownerQuery) ? 'Your inbox' : 'Shared inbox'}</h1>;
}

function Latest(): ReactElement {
  return <p>Latest: {useRecoilValue(mailQuery)[0].toUpperCase()}</p>;
}

/** Has a fault for each verdict: no boundary above its owner, and silence about spam. */
export function Inbox(): ReactElement {
  return (
    <main>
      <Owner />
      <Boundary>
        <Latest />
      </Boundary>
      {useRecoilValueLoadable(spamQuery).valueMaybe() && <p>There is spam</p>}
      {useRecoilValue(noteState) && <p>Noted</p>}
    </main>
  );
}
