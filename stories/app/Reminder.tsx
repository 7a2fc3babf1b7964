import { useState, type ReactElement } from 'react';
import { useRecoilValue } from 'recoil-stage';
import type { Invoice } from './api';
import { mailerState } from './state';

const labels = { idle: 'Remind', sending: 'Sending…', sent: 'Reminded', failed: 'Not sent. Retry' };

export function Reminder({ invoice }: { invoice: Invoice }): ReactElement {
  const mailer = useRecoilValue(mailerState);
  const [status, setStatus] = useState<keyof typeof labels>('idle');

  async function sendReminder(): Promise<void> {
    setStatus('sending');
    try {
      await mailer.remind(invoice.id);
      setStatus('sent');
    } catch {
      setStatus('failed');
    }
  }

  return (
    <button
      className="link"
      aria-label={`${labels[status]}: ${invoice.customer}`}
      disabled={status === 'sending' || status === 'sent'}
      onClick={() => void sendReminder()}
    >
      {labels[status]}
    </button>
  );
}
