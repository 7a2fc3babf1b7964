import type { ReactElement } from 'react';
import { useRecoilValue } from 'recoil-stage';
import { hideAmountsState } from './state';

const dollars = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  maximumFractionDigits: 0,
});

export function Money({ amount }: { amount: number }): ReactElement {
  const hidden = useRecoilValue(hideAmountsState);
  return <span className="money">{hidden ? '$••••' : dollars.format(amount)}</span>;
}
