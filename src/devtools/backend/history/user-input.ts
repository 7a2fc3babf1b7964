import type { Stage } from '../../../stage';

/** Each of these begins a new gesture. */
const START_EVENTS = ['pointerdown', 'keydown'];
/** These follow a start event, or stand alone when a script or an input method dispatches them. */
const FOLLOW_UP_EVENTS =
  'mousedown pointerup mouseup click dblclick contextmenu keyup beforeinput input change submit paste drop'.split(
    ' ',
  );
/** These continue the current gesture, and never begin one. */
const CONTINUATION_EVENTS = ['pointermove', 'mousemove', 'focusout'];

export const INPUT_EVENTS = [...START_EVENTS, ...FOLLOW_UP_EVENTS, ...CONTINUATION_EVENTS];

const TEXT_FIELD =
  'textarea, [contenteditable]:not([contenteditable=false]), ' +
  'input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=file])';

/** A node that the app has written this often without user input is driven by a timer. */
const MIN_TIMER_WRITE_COUNT = 2;

/** One click, drag or key press, or all the typing in one field. */
interface Gesture {
  readonly eventTypes: Set<string>;
  /** The text field that the user is typing in. */
  readonly field: EventTarget | undefined;
}

function getTypingField(event: Event): EventTarget | undefined {
  const [target] = event.composedPath();
  const isTyping = /^(key|(before)?input|change|paste)/.test(event.type);
  const isCommandKey = /^(Enter|Tab|Escape)$/.test((event as KeyboardEvent).key);
  return isTyping && !isCommandKey && target instanceof Element && target.matches(TEXT_FIELD)
    ? target
    : undefined;
}

/** Attributes the app's writes to the user's gestures, from a DOM event until the stage settles. */
export class UserInputTracker {
  #gesture: Gesture | undefined;
  /** The latest event, until the stage has settled after it. */
  #openEvent: Event | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #unattributedWriteCounts = new Map<string, number>();

  constructor(private readonly stage: Stage) {}

  handleEvent(event: Event): void {
    const { type } = event;
    if (CONTINUATION_EVENTS.includes(type)) {
      if (!this.#gesture || (event as MouseEvent).buttons === 0) return;
    } else {
      const field = getTypingField(event);
      const isRepeated = START_EVENTS.includes(type) || this.#gesture?.eventTypes.has(type);
      const isNew = field ? field !== this.#gesture?.field : isRepeated || this.#gesture?.field;
      if (!this.#gesture || isNew) this.#gesture = { eventTypes: new Set(), field };
      this.#gesture.eventTypes.add(type);
    }
    this.#openEvent = event;
    clearTimeout(this.#timer);
    // The app's handlers have not run yet, so the stage would count as settled.
    this.#timer = setTimeout(() => void this.#closeWhenSettled(event));
  }

  /** Returns the gesture that caused the writes to the nodes `ids`, if there is one. */
  attributeWrites(ids: readonly string[]): object | undefined {
    const counts = this.#unattributedWriteCounts;
    const isTimerDriven = (id: string): boolean => (counts.get(id) ?? 0) >= MIN_TIMER_WRITE_COUNT;
    const event = this.#openEvent;
    if (event && (event.eventPhase !== Event.NONE || !ids.every(isTimerDriven)))
      return this.#gesture;
    for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
    return undefined;
  }

  /** Ends the current gesture. Later writes are not attributed to it. */
  endGesture(): void {
    clearTimeout(this.#timer);
    this.#gesture = this.#openEvent = undefined;
  }

  async #closeWhenSettled(event: Event): Promise<void> {
    try {
      await this.stage.settled();
    } catch {
      // A stage that is still pending after the timeout, or is disposed, ends the gesture too.
    }
    if (this.#openEvent === event) this.#openEvent = undefined;
  }
}
