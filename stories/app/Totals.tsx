import type { ReactElement } from 'react';
import { useRecoilValue } from 'recoil-stage';
import { Money } from './Money';
import { goalState, totalsState } from './state';

const formatInvoiceCount = (count: number): string =>
  count === 1 ? '1 invoice' : `${count} invoices`;

export function Totals(): ReactElement {
  const { open, overdue, paid } = useRecoilValue(totalsState);
  const goal = useRecoilValue(goalState);
  const percent = goal > 0 ? Math.round((100 * paid.amount) / goal) : 100;
  return (
    <div className="totals">
      <div className="total" role="group" aria-label="Outstanding">
        <h3>Outstanding</h3>
        <Money amount={open.amount + overdue.amount} />
        <p>{formatInvoiceCount(open.count + overdue.count)} unpaid</p>
      </div>
      <div className={overdue.count ? 'total late' : 'total'} role="group" aria-label="Overdue">
        <h3>Overdue</h3>
        <Money amount={overdue.amount} />
        <p>{formatInvoiceCount(overdue.count)} past due</p>
      </div>
      <div className="total" role="group" aria-label="Collected">
        <h3>Collected</h3>
        <Money amount={paid.amount} />
        <p>
          <progress aria-label="Share of the goal" max={100} value={percent} />
          {percent}% of goal
        </p>
      </div>
    </div>
  );
}
