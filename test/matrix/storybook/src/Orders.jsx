import React from 'react';
import { useRecoilValue } from 'recoil';
import { ordersQuery } from './order-state';

export function Orders() {
  return (
    <ul aria-label="Orders">
      {useRecoilValue(ordersQuery).map(({ id, customer, status, placedAt }) => (
        <li key={id}>
          {customer}: {status} since {placedAt.getUTCFullYear()}
        </li>
      ))}
    </ul>
  );
}
