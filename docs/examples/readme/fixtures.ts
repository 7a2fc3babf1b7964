import { messagesQuery } from './Inbox';

// #region fixtures
import { defineFixture, failed } from 'recoil-stage/fixtures';

const reminder = { id: 'm1', senderName: 'Billing', subject: 'Invoice 17 is due' };

export const due = defineFixture({ state: [[messagesQuery, [reminder]]] });
export const offline = defineFixture({ state: [[messagesQuery, failed('HTTP 503')]] });
// #endregion
