import { addons } from 'storybook/preview-api';
import {
  expectTypes,
  getPendingTypes,
  provideTypes,
  markTypesUnavailable,
} from '../../src/generator';
import { importDeclarations } from '../../src/schema';
import {
  TYPES_ELEMENT_ID,
  TYPES_REQUEST_EVENT,
  TYPES_RESPONSE_EVENT,
  type Channel,
  type TypesDelivery,
} from '../../src/devtools/protocol';

/**
 * The dev server responds immediately, even during extraction, unless a proxy blocks its WebSocket.
 */
const RESPONSE_TIMEOUT_MS = 30_000;
const TIMEOUT_MESSAGE =
  "Storybook's dev server, which reads them, could not be reached over its WebSocket.";

let hasStarted = false;

/** Returns whether `text` contained either the types or the reason that there are none. */
function acceptDelivery(text: string): boolean {
  const { types, note } = JSON.parse(text) as TypesDelivery;
  if (types) provideTypes(types);
  else if (note) markTypesUnavailable(note);
  return Boolean(types ?? note);
}

/** Receives the app's types from the preset and subscribes to updates. Later calls do nothing. */
export function receiveTypes(): void {
  if (hasStarted || typeof document === 'undefined') return;
  hasStarted = true;
  const embeddedText = document.getElementById(TYPES_ELEMENT_ID)?.textContent;
  if (!embeddedText || acceptDelivery(embeddedText)) return;

  expectTypes();
  const channel: Channel = addons.getChannel();
  const timer = setTimeout(() => markTypesUnavailable(TIMEOUT_MESSAGE), RESPONSE_TIMEOUT_MS);
  let lastText: string | undefined;
  channel.on(TYPES_RESPONSE_EVENT, (text) => {
    clearTimeout(timer);
    // The response to one page's request is broadcast to every open page.
    if (typeof text === 'string' && text !== lastText) acceptDelivery((lastText = text));
  });
  channel.emit(TYPES_REQUEST_EVENT, '');
}

/**
 * Waits for the types, then imports the classes and value libraries that the loaded modules need.
 * Await it before rendering a story that generates values.
 */
export async function loadDeclarations(): Promise<void> {
  receiveTypes();
  await getPendingTypes();
  await importDeclarations();
}
