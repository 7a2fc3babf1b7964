import type { Command } from './commands';
import type { Report } from './reports';
import type { SaveStoryReply, SaveStoryRequest } from './save-story';
import type { SaveFixtureReply, SaveFixtureRequest } from './save-fixture';

export const ADDON_ID = 'recoil-stage';

/** The query parameter that holds a story's edits. */
export const LINK_PARAMETER = 'recoil';

/** Each direction has its own event, because `emit` also calls the listeners in the same window. */
interface Messages {
  /** Panel to backend. A command with a `request` number gets a `reply` report. */
  command: { storyId: string; instance?: string; request?: number; command: Command };
  /** Backend to panel, at most once per frame. */
  reports: { storyId: string; instance: string; reports: Report[] };
  /** Panel to dev server. */
  save: SaveFixtureRequest;
  /** Dev server to panel. */
  saved: SaveFixtureReply;
  /** Panel to dev server. */
  'save-story': SaveStoryRequest;
  /** Dev server to panel. */
  'saved-story': SaveStoryReply;
}

export type Message<Event extends keyof Messages> = Messages[Event];

/** The event names of a dev server request and its reply. */
export type ServerEventPair = readonly ['save', 'saved'] | readonly ['save-story', 'saved-story'];

/**
 * The transport between the panel, the backend and the dev server. Storybook's channel implements
 * it.
 */
export interface Channel {
  emit(event: string, payload: string): void;
  on(event: string, listener: (payload: unknown) => void): unknown;
  off(event: string, listener: (payload: unknown) => void): unknown;
}

/**
 * Sends `message` as one JSON string, because Storybook's encoding truncates deep data and converts
 * some strings to dates.
 */
export function sendMessage<Event extends keyof Messages>(
  channel: Channel,
  event: Event,
  message: Message<Event>,
): void {
  channel.emit(`${ADDON_ID}/${event}`, JSON.stringify(message));
}

/**
 * Calls `listener` for each message, and returns a function that unsubscribes. Payloads other than
 * JSON objects are ignored. `refId` identifies a composed Storybook that sent the message.
 */
export function subscribeToMessages<Event extends keyof Messages>(
  channel: Channel,
  event: Event,
  listener: (message: Message<Event>, refId?: string) => void,
): () => void {
  // Storybook passes the event, which identifies the sender, as `this`.
  function handlePayload(this: { refId?: string } | undefined, payload: unknown): void {
    const message = parseObject(payload);
    if (message) listener(message as Message<Event>, this?.refId ?? undefined);
  }
  channel.on(`${ADDON_ID}/${event}`, handlePayload);
  return () => void channel.off(`${ADDON_ID}/${event}`, handlePayload);
}

const MAX_REQUEST_ID_LENGTH = 100;

/**
 * Handles the panel's requests in the dev server. Requests are untrusted (any script on the page
 * can send one), and an uncaught error would end the server. A request without a valid id is
 * ignored; `handleRequest` must validate the other fields.
 */
export function handleServerRequests<
  RequestEvent extends keyof Messages,
  ReplyEvent extends keyof Messages,
>(
  channel: Channel,
  [requestEvent, replyEvent]: [RequestEvent, ReplyEvent],
  handleRequest: (request: Message<RequestEvent>) => Promise<Message<ReplyEvent>>,
): void {
  async function sendReply(message: Message<RequestEvent>): Promise<void> {
    const { request } = message as { request?: unknown };
    if (typeof request !== 'string' || request.length > MAX_REQUEST_ID_LENGTH) return;
    try {
      sendMessage(channel, replyEvent, await handleRequest(message));
    } catch (error) {
      console.error('[recoil-stage] A request of the State panel got no answer.', error);
    }
  }
  subscribeToMessages(channel, requestEvent, (message) => void sendReply(message));
}

function parseObject(payload: unknown): object | null {
  if (typeof payload !== 'string') return null;
  try {
    const parsed: unknown = JSON.parse(payload);
    return typeof parsed === 'object' ? parsed : null;
  } catch {
    return null;
  }
}
