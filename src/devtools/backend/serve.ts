import {
  sendMessage,
  subscribeToDirectCommands,
  subscribeToMessages,
  type Channel,
  type Command,
  type Link,
  type Message,
  type Notice,
  type Report,
} from '../protocol';
import { Connection } from './connection';
import { reportBackendFailure } from './notices';
import { NO_LINK } from './sharing/link';
import type { StageSession } from './stage-session';

/** Handles the panel's commands for one story. */
interface Endpoint {
  receive(command: Command, request: number | undefined): void;
  close(): void;
}

/** Connects an endpoint to `channel`. Returns a function that disconnects it. */
function serveEndpoint(
  channel: Channel,
  storyId: string,
  open: (sendReports: (reports: Report[]) => void) => Endpoint,
): () => void {
  // Random, because a counter would restart when the iframe reloads.
  const instance = Math.random().toString(36).slice(2);
  const sendReports = (reports: Report[]): void => {
    try {
      sendMessage(channel, 'reports', { storyId, instance, reports });
    } catch (error) {
      reportBackendFailure(error);
    }
  };
  const endpoint = open(sendReports);
  const handleMessage = (message: Message<'command'>): void => {
    if (message.storyId !== storyId || (message.instance ?? instance) !== instance) return;
    // Any script on the page can send a message.
    if (message.command) endpoint.receive(message.command, message.request);
  };
  const unsubscribers = [
    subscribeToMessages(channel, 'command', handleMessage),
    subscribeToDirectCommands(instance, handleMessage),
  ];
  return () => {
    for (const stop of unsubscribers) stop();
    endpoint.close();
    sendReports([{ type: 'closed' }]);
  };
}

/**
 * Connects `session`, and serves it to the panel under its history's `storyId`. `onLink` receives
 * each new link to the saved edits. Returns a function that disconnects both.
 * @example serveSession(channel, new StageSession(stage, new StoryHistory('app')))
 */
export function serveSession(
  channel: Channel,
  session: StageSession,
  onLink?: (link: Link) => void,
): () => void {
  const disconnect = session.connect();
  const stopServing = serveEndpoint(
    channel,
    session.history.storyId,
    (sendReports) => new Connection(session, sendReports, onLink),
  );
  return () => {
    stopServing();
    disconnect();
  };
}

/** Serves a story that has no stage: every command fails with `notice`. */
export function serveNotice(channel: Channel, storyId: string, notice: Notice): () => void {
  return serveEndpoint(channel, storyId, (sendReports) => {
    const initialReports: Report[] = [
      { type: 'summary', edits: 0, link: NO_LINK, notices: [notice] },
      { type: 'rows', reset: true, changed: [], removed: [], more: false },
    ];
    const outcome = { ok: false, problem: { message: notice.message } } as const;
    sendReports(initialReports);
    return {
      receive: (_command, request) =>
        sendReports(request === undefined ? initialReports : [{ type: 'reply', request, outcome }]),
      close() {},
    };
  });
}
