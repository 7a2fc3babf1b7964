import type { ReactElement } from 'react';
import { Customers } from './customers/Customers';
import { Dashboard } from './Dashboard';

export function App(): ReactElement {
  return (
    <>
      <nav className="pages">
        <a className="link" href="/">
          Dashboard
        </a>
        <a className="link" href="/customers">
          Customers
        </a>
      </nav>
      {location.pathname === '/customers' ? (
        <main className="customers-page">
          <Customers />
        </main>
      ) : (
        <Dashboard />
      )}
    </>
  );
}
