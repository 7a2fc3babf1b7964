import type { ReactElement } from 'react';
import { useRecoilRefresher_UNSTABLE, useRecoilValue } from 'recoil-stage';
import { Money } from './Money';
import { balancesState } from './state';

const labels = { checking: 'Checking', savings: 'Savings', payouts: 'Card payouts' };

export function Balances(): ReactElement {
  const balances = useRecoilValue(balancesState);
  const refresh = useRecoilRefresher_UNSTABLE(balancesState);
  const missing = balances.filter(({ amount }) => amount === undefined).length;
  const total = balances.reduce((sum, { amount = 0 }) => sum + amount, 0);
  return (
    <>
      <dl className="balances">
        {balances.map(({ account, amount }) => (
          <div key={account}>
            <dt>{labels[account]}</dt>
            <dd>
              {amount === undefined ? (
                <span className="badge unavailable">Unavailable</span>
              ) : (
                <Money amount={amount} />
              )}
            </dd>
          </div>
        ))}
        {missing < balances.length && (
          <div className="sum">
            <dt>{missing ? 'At least' : 'Total'}</dt>
            <dd>
              <Money amount={total} />
            </dd>
          </div>
        )}
      </dl>
      {missing > 0 && (
        <p className="gap">
          {missing} of {balances.length} banks did not answer.{' '}
          <button className="link" onClick={refresh}>
            Reconnect
          </button>
        </p>
      )}
    </>
  );
}
