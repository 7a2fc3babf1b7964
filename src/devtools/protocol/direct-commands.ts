import { ADDON_ID, sendMessage, type Channel, type Message } from './channel';

type CommandMessage = Message<'command'>;

const getDirectEventName = (instance: string): string => `${ADDON_ID}/command/${instance}`;

/**
 * Sends a command to a mounted story. A same-origin iframe is called synchronously, because
 * `postMessage` is delivered after the keystroke is painted, one frame late.
 */
export function sendCommandMessage(
  channel: Channel,
  message: CommandMessage & { instance: string },
): void {
  const options = { detail: JSON.stringify(message), cancelable: true };
  const event = new CustomEvent(getDirectEventName(message.instance), options);
  for (const { contentWindow } of document.querySelectorAll('iframe')) {
    try {
      if (contentWindow?.dispatchEvent(event) === false) return;
    } catch {
      // A cross-origin iframe, such as a composed Storybook, is reached through `channel`.
    }
  }
  sendMessage(channel, 'command', message);
}

/**
 * Receives the commands that `sendCommandMessage` dispatches on this window. Returns a function
 * that unsubscribes.
 */
export function subscribeToDirectCommands(
  instance: string,
  listener: (message: CommandMessage) => void,
): () => void {
  const handleEvent = (event: Event): void => {
    event.preventDefault();
    listener(JSON.parse((event as CustomEvent<string>).detail) as CommandMessage);
  };
  window.addEventListener(getDirectEventName(instance), handleEvent);
  return () => window.removeEventListener(getDirectEventName(instance), handleEvent);
}
