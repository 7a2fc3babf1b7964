import {
  defineFixture,
  delayed,
  each,
  failed,
  fake,
  loading,
  sequence,
} from 'recoil-stage/fixtures';
import {
  balanceQuery,
  invoiceIdsQuery,
  invoiceQuery,
  mailerState,
  todayState,
  userState,
} from './app/state';
import { balances, invoices, owner, today } from './data';

const ids = invoices.map(({ id }) => id);

// #region full
const signedIn = defineFixture({
  name: 'Signed in',
  state: [
    [userState, owner],
    [todayState, today],
  ],
});

export const full = defineFixture({
  name: 'Full',
  extends: [signedIn],
  state: [
    [invoiceIdsQuery, ids],
    each(invoiceQuery, (id) => invoices[id - 1]),
    each(balanceQuery, (account) => balances[account]),
    [mailerState, fake({ remind: delayed(300, { sentTo: 'accounts@example.com' }) })],
  ],
});
// #endregion

export const empty = defineFixture({
  name: 'Empty',
  extends: [signedIn],
  state: [
    [invoiceIdsQuery, []],
    [balanceQuery, 0],
  ],
});

export const stillLoading = defineFixture({
  name: 'Still loading',
  extends: [full],
  state: [
    [invoiceIdsQuery, loading()],
    [balanceQuery('checking'), loading()],
  ],
});

export const outage = defineFixture({
  name: 'Outage',
  extends: [full],
  state: [
    [invoiceIdsQuery, failed('HTTP 503')],
    [balanceQuery, failed('HTTP 503')],
  ],
});

export const oneBankDown = defineFixture({
  name: 'One bank down',
  extends: [full],
  state: [[balanceQuery('savings'), failed('HTTP 504')]],
});

export const failsOnce = defineFixture({
  name: 'Fails once',
  extends: [full],
  state: [[invoiceIdsQuery, sequence(failed('HTTP 503'), delayed(300, ids))]],
});

export const signedOut = defineFixture({ name: 'Signed out', state: [[userState, null]] });
