import { defineFixture, loading } from 'recoil-stage/fixtures';
import { offline } from './fixtures';
import { Inbox, messagesQuery } from './Inbox';

// #region generated
export default { component: Inbox };
export const Filled = { parameters: { recoil: { unmocked: 'generate' } } };
// #endregion

// #region offline
export const Offline = { parameters: { recoil: { fixtures: [offline] } } };
// #endregion

// #region saved
export const StillWaiting = {
  ...Filled,
  parameters: {
    ...Filled.parameters,
    recoil: {
      ...Filled.parameters?.recoil,
      changes: defineFixture({ state: [[messagesQuery, loading()]] }),
    },
  },
};
// #endregion
