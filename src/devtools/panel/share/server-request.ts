import {
  subscribeToMessages,
  sendMessage,
  type Channel,
  type ServerEventPair,
  type Message,
} from '../../protocol';

const TIMEOUT_MS = 20_000;

/** Sends a request to the dev server and returns its reply. Rejects after `TIMEOUT_MS`. */
export function sendServerRequest<Events extends ServerEventPair>(
  channel: Channel,
  [requestEvent, replyEvent]: Events,
  fields: Omit<Message<Events[0]>, 'request'>,
): Promise<Message<Events[1]>> {
  const request = Math.random().toString(36).slice(2);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      stopListening();
      reject(new Error('The dev server did not respond. Restart it, or download the file.'));
    }, TIMEOUT_MS);
    const stopListening = subscribeToMessages<Events[1]>(channel, replyEvent, (reply) => {
      if (reply.request !== request) return;
      clearTimeout(timer);
      stopListening();
      resolve(reply);
    });
    sendMessage(channel, requestEvent, { ...fields, request } as Message<Events[0]>);
  });
}
