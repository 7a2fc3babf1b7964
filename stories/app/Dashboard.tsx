import type { ReactElement } from 'react';
import { useRecoilRefresher_UNSTABLE, useRecoilValue } from 'recoil-stage';
import { Balances } from './Balances';
import { Boundary } from './Boundary';
import { Invoices } from './Invoices';
import { Notes } from './Notes';
import { balancesState, totalsState, userState } from './state';
import { TopBar } from './TopBar';
import { Totals } from './Totals';

function SignIn(): ReactElement {
  return (
    <main className="card sign-in">
      <h1>Get paid on time</h1>
      <p>Your invoices, your cash and who owes you what, on one page.</p>
      <a className="button primary" href="#sign-in">
        Sign in
      </a>
    </main>
  );
}

function Overview(): ReactElement {
  const refreshTotals = useRecoilRefresher_UNSTABLE(totalsState);
  const refreshBalances = useRecoilRefresher_UNSTABLE(balancesState);
  return (
    <main className="overview">
      <div className="column">
        <section className="card" aria-label="Totals">
          <Boundary subject="totals" lines={2} onRetry={refreshTotals}>
            <Totals />
          </Boundary>
        </section>
        <Invoices />
      </div>
      <div className="column">
        <section className="card" aria-label="Cash">
          <header>
            <h2>Cash</h2>
          </header>
          <Boundary subject="balances" lines={3} onRetry={refreshBalances}>
            <Balances />
          </Boundary>
        </section>
        <Notes />
      </div>
    </main>
  );
}

/** It reads the session above the boundaries of its cards, so it needs one around itself. */
export function Page(): ReactElement {
  const user = useRecoilValue(userState);
  return (
    <>
      <TopBar />
      {user ? <Overview /> : <SignIn />}
    </>
  );
}

export function Dashboard(): ReactElement {
  const refreshUser = useRecoilRefresher_UNSTABLE(userState);
  return (
    <div className="dashboard">
      <Boundary subject="account" lines={4} onRetry={refreshUser}>
        <Page />
      </Boundary>
    </div>
  );
}
