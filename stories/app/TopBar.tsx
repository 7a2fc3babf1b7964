import type { ReactElement } from 'react';
import { useRecoilState } from 'recoil-stage';
import { Avatar } from './Avatar';
import { hideAmountsState, userState } from './state';

export function TopBar(): ReactElement {
  const [user, setUser] = useRecoilState(userState);
  const [hidden, setHidden] = useRecoilState(hideAmountsState);
  return (
    <header className="top-bar">
      <span className="brand">
        <svg viewBox="0 0 24 24" width="24" height="24" aria-hidden>
          <rect width="24" height="24" rx="7" fill="var(--accent)" />
          <path d="M7 8h10M7 12h10M7 16h5" stroke="#fff" strokeWidth="2" strokeLinecap="round" />
        </svg>
        Tallybook
      </span>
      {user && (
        <>
          <span className="company">{user.company}</span>
          <label className="switch">
            <input type="checkbox" checked={hidden} onChange={() => setHidden(!hidden)} />
            Hide amounts
          </label>
          <span className="user">
            <Avatar name={user.name} />
            {user.name}
          </span>
          <button className="button" onClick={() => setUser(null)}>
            Sign out
          </button>
        </>
      )}
    </header>
  );
}
