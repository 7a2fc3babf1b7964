// #region state
import { selector, useRecoilValue } from 'recoil-stage';

interface Message {
  id: string;
  senderName: string;
  subject: string;
}

export const messagesQuery = selector<Message[]>({
  key: 'messages',
  get: async () => (await fetch('/api/messages')).json(),
});

export function Inbox() {
  return useRecoilValue(messagesQuery).map(({ id, senderName, subject }) => (
    <p key={id}>{`${senderName}: ${subject}`}</p>
  ));
}
// #endregion
