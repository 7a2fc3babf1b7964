import type { ReactElement } from 'react';
import { useRecoilValue, useSetRecoilState } from 'recoil-stage';
import { Avatar } from './Avatar';
import { Money } from './Money';
import { Reminder } from './Reminder';
import { markedPaidState, rowsState, userState, visibleRowsState, type Row } from './state';

const day = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' });
const labels = { open: 'Open', overdue: 'Overdue', paid: 'Paid' };

function InvoiceRow({ row }: { row: Row }): ReactElement {
  const canEdit = useRecoilValue(userState)?.role === 'owner';
  const setMarkedPaid = useSetRecoilState(markedPaidState);
  return (
    <tr>
      <td>
        <div className="customer">
          <Avatar name={row.customer} />
          <div>
            <strong>{row.customer}</strong>
            <small>
              #{row.id} · {row.project}
            </small>
          </div>
        </div>
      </td>
      <td>{day.format(new Date(row.due))}</td>
      <td>
        <span className={`badge ${row.status}`}>{labels[row.status]}</span>
      </td>
      <td className="end">
        <Money amount={row.amount} />
      </td>
      <td className="end action">
        {canEdit && row.status === 'overdue' && <Reminder invoice={row} />}
        {canEdit && row.status !== 'paid' && (
          <button
            className="link"
            aria-label={`Mark paid: ${row.customer}`}
            onClick={() => setMarkedPaid((ids) => new Set(ids).add(row.id))}
          >
            Mark paid
          </button>
        )}
      </td>
    </tr>
  );
}

function NoRows(): ReactElement {
  const hasInvoices = useRecoilValue(rowsState).length > 0;
  return (
    <div className="notice">
      <strong>{hasInvoices ? 'No invoices match' : 'No invoices yet'}</strong>
      <span>
        {hasInvoices
          ? 'Try another filter or a shorter search.'
          : 'Invoices appear here as soon as you send them.'}
      </span>
    </div>
  );
}

export function InvoiceTable(): ReactElement {
  const rows = useRecoilValue(visibleRowsState);
  if (rows.length === 0) return <NoRows />;
  return (
    <table className="invoices">
      <thead>
        <tr>
          <th>Customer</th>
          <th>Due</th>
          <th>Status</th>
          <th className="end">Amount</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <InvoiceRow key={row.id} row={row} />
        ))}
      </tbody>
    </table>
  );
}
