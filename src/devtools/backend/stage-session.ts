import { createInspector, type Inspector, type Stage, type WriteReport } from '../../stage';
import { getMockDescriptor, isDeepEqual } from '../../fixtures';
import type { Check, CheckSettings } from '../../state-check';
import type { BaseStory, Link, Notice } from '../protocol';
import { EventLog, type EventInfo, type NewEvent } from './history/event-log';
import { isCallTarget, NO_OVERRIDE, type Edit, type Overrides } from './history/override';
import { getTime, Recorder, type Controls } from './history/recorder';
import type { StoryHistory } from './history/story-history';
import { INPUT_EVENTS, UserInputTracker } from './history/user-input';
import { reportBackendFailure } from './notices';
import { encodeLink } from './sharing/link';
import type { BaseValueLookup } from './sharing/overlays';

/** Runs the state check on copies of the story, each with its own stage. */
export type CheckStory = (
  settings: Pick<CheckSettings, 'signal' | 'onProgress'> & {
    /** Whether the last complete check may be returned, if the story's args have not changed. */
    canReuse?: boolean;
  },
) => Promise<Check>;

/** What a host provides to the backend besides the stage. Every field is optional. */
export interface SessionOptions {
  /** A mount with the `runId` of the previous mount continues it, and keeps the user's clicks. */
  runId?: unknown;
  /**
   * A script, such as a play function, drives the app until `markStarted`. The user made the saved
   * edits after it had run, so they are applied after it again.
   */
  hasStartScript?: boolean;
  controls?: Controls;
  /** The stage runs the real app: exports are redacted, real async work is no warning, and a restore removes only edits. */
  isRunningApp?: boolean;
  /** Enables "Save as story". */
  base?: BaseStory;
  /** Enables "Check all states". */
  check?: CheckStory;
}

/** Rapid writes to the same nodes merge into one event once there are `minCount` of them. */
const ANIMATION = { maxGapMs: 100, minCount: 20 };

/** Connects one stage to a story's history: every change of the stage becomes an event in the log. */
export class StageSession {
  readonly inspector: Inspector;
  /** The first internal error. It is shown in the panel, and never reaches the app. */
  failure: Notice | undefined;
  /** Called after a failure, and after each event that may change the edits or the undo steps. */
  onChange: (() => void) | undefined;
  readonly #recorder: Recorder;
  readonly #input: UserInputTracker;
  readonly #isContinuation: boolean;
  readonly #markTouched: () => void;
  /** Attaches the session to the history. It runs once, because React may discard a render. */
  #attach: (() => void) | undefined;
  /** Holds the events while the session is not connected. */
  #buffer: NewEvent[] | undefined = [];
  #isStarted = false;
  #animation = { ids: '', time: 0, count: 0 };

  /** Applies the history's edits to `stage`, so that the first render shows them. */
  constructor(
    readonly stage: Stage,
    readonly history: StoryHistory,
    readonly options: SessionOptions = {},
  ) {
    this.inspector = createInspector(stage);
    this.#recorder = new Recorder(this.inspector, options.controls);
    this.#input = new UserInputTracker(stage);
    this.#isContinuation = options.runId !== undefined && options.runId === history.runId;

    const edits = history.getEdits().filter((edit) => !this.#isSupersededByControl(edit));
    // The app keeps the result of a call, so the edit of a method or request must precede the first call.
    const isDeferred = ([name]: Edit): boolean => this.#isScriptRunning && !isCallTarget(name);
    const mocks = [
      ...(this.#isContinuation ? history.getUnsavedChanges() : []),
      ...edits.filter((edit) => !isDeferred(edit)),
    ];
    // The atoms' effects had started when the edits were made.
    this.#markTouched = this.inspector.keepEffects(mocks.map(([name]) => name));
    for (const [name, mockValue] of mocks) stage.mock(name, mockValue);

    const origin = this.#isContinuation ? 'restore' : 'restart';
    const mount = this.#recorder.createEvent({ origin, label: 'Mounted again' }, [], false);
    const deferredEdits = edits.filter(isDeferred);
    this.#attach = () => {
      history.log ??= new EventLog(mount.overrides);
      const cleared = [...history.log.overrides.keys()].map((id) => [id, NO_OVERRIDE] as const);
      history.log.appendEvent({ ...mount, overrides: new Map([...cleared, ...mount.overrides]) });
      history.pendingEdits = deferredEdits;
      history.runId = options.runId;
    };
    this.inspector.subscribe({
      onWrites: (reports) => this.runGuarded(() => this.#handleReports(reports)),
    });
  }

  get log(): EventLog {
    return this.history.log!;
  }

  get #isScriptRunning(): boolean {
    return !!this.options.hasStartScript && !this.#isContinuation && !this.#isStarted;
  }

  /** Starts logging and listening for user input. Returns the function that stops both. */
  connect(): () => void {
    this.#attach?.();
    for (const event of this.#buffer ?? []) this.log.appendEvent(event);
    this.#attach = this.#buffer = undefined;
    const handleInput = (event: Event): void => this.runGuarded(() => this.#handleInput(event));
    const saveBaseValues = (): void => this.runGuarded(() => this.#saveBaseValues());
    for (const type of INPUT_EVENTS) window.addEventListener(type, handleInput, true);
    // Capturing, so that it precedes a host's listener that stores the history.
    window.addEventListener('pagehide', saveBaseValues, true);
    return () => {
      window.removeEventListener('pagehide', saveBaseValues, true);
      for (const type of INPUT_EVENTS) window.removeEventListener(type, handleInput, true);
      this.#input.endGesture();
      saveBaseValues();
      this.#buffer = [];
    };
  }

  /**
   * Marks the end of the story's own setup: its first render and its start script. That setup runs
   * wherever the story opens, so only later changes belong in a link.
   */
  markStarted(): void {
    if (this.#isStarted || this.#buffer) return;
    this.#isStarted = true;
    const { history, log } = this;
    if (!this.#isContinuation) history.startOverrides = new Map(log.overrides);
    // The user made the edits after the setup, so they win over its writes.
    const edits = history.getEdits().filter(([name]) => log.overrides.get(name)?.write);
    const { pendingEdits } = history;
    history.pendingEdits = [];
    this.recordAction({ origin: 'restore', label: 'Saved edits' }, () => {
      for (const [name, mockValue] of new Set([...edits, ...pendingEdits]))
        this.stage.mock(name, mockValue);
    });
  }

  /** Runs `action`, and logs all that it changes as one event. */
  recordAction(info: EventInfo, action: () => void): void {
    if (info.origin !== 'app') {
      this.markStarted();
      this.#input.endGesture();
    }
    this.#recorder.recordAction(info, action, (event) => this.#logEvent(event));
  }

  /** Gives the nodes in `overrides` exactly those overrides, as one event. */
  applyOverrides(info: EventInfo, overrides: Overrides): void {
    this.recordAction(info, () => this.#recorder.applyOverrides(overrides));
  }

  /** Reverts what the app has written by itself after event `eventId`. Call it inside `recordAction`. */
  revertAppWrites(eventId: number): void {
    const overrides = this.log.getAppRollback(eventId);
    if (overrides.size > 0) this.#recorder.applyOverrides(overrides);
  }

  /** Runs `task`, which may be inside the app's write or render, and turns an error into `failure`. */
  runGuarded(task: () => void): void {
    try {
      task();
    } catch (error) {
      if (this.failure) return;
      this.failure = reportBackendFailure(error);
      this.onChange?.();
    }
  }

  /** Stores the base value of each edit in the history, which must encode edits without a stage. */
  #saveBaseValues(): void {
    const { baseValues } = this.history;
    const editedNames = new Set(this.history.getEdits().map(([name]) => name));
    for (const name of baseValues.keys()) if (!editedNames.has(name)) baseValues.delete(name);
    for (const name of editedNames) {
      const baseValue = this.getBaseValue(name);
      if (baseValue) baseValues.set(name, baseValue);
    }
  }

  readonly getBaseValue: BaseValueLookup = (name) =>
    this.history.baseValues.get(name) ?? this.inspector.details(name)?.baseValue;

  /** Creates the link that applies `edits` to this story. */
  createLink(edits: readonly Edit[]): Link {
    this.#saveBaseValues();
    return encodeLink(this.history.storyId, edits, this.getBaseValue);
  }

  /** Whether the node's Control has changed while the story was not mounted, as on a docs page. */
  #isSupersededByControl([name, mockValue]: Edit): boolean {
    const [logged, current] = [
      this.history.log?.overrides.get(name)?.control,
      this.options.controls?.getValues().get(name),
    ];
    if (!logged || !current || isDeepEqual(logged.value, current.value)) return false;
    // A two-way binding also copies the edit to its Control.
    const descriptor = getMockDescriptor(mockValue);
    return descriptor.kind === 'value' && !isDeepEqual(descriptor.value, current.value);
  }

  /** Before the start, only trusted events are the user's: a start script's events are synthetic. */
  #handleInput(event: Event): void {
    if (event.isTrusted && ['pointerdown', 'keydown', 'beforeinput'].includes(event.type)) {
      this.#markTouched();
      this.markStarted();
    }
    if (this.#isStarted) this.#input.handleEvent(event);
  }

  #handleReports(reports: readonly WriteReport[]): void {
    if (this.#recorder.claimReports(reports)) return;
    const ids = reports.map(({ id }) => id);
    const gesture = this.#isStarted ? this.#input.attributeWrites(ids) : undefined;
    const info: EventInfo = gesture
      ? { origin: 'input', mergeKey: gesture }
      : { origin: 'app', mergeKey: this.#getAnimationKey(ids.join('\n')) };
    const event = this.#recorder.createEvent(info, reports, !!gesture || this.#isScriptRunning);
    // The fixtures that decorators add during the first render are part of the initial state.
    const isSetup = this.#attach && reports.every(({ cause }) => cause !== 'write');
    this.#logEvent(isSetup ? { ...event, changes: [] } : event);
  }

  #getAnimationKey(ids: string): object | undefined {
    const time = getTime();
    if (ids !== this.#animation.ids || time - this.#animation.time >= ANIMATION.maxGapMs) {
      this.#animation = { ids, time, count: 0 };
    }
    this.#animation.time = time;
    return ++this.#animation.count >= ANIMATION.minCount ? this.#animation : undefined;
  }

  #logEvent(event: NewEvent): void {
    if (this.#buffer) this.#buffer.push(event);
    else this.log.appendEvent(event);
    if (event.origin !== 'app' || event.changes.some(({ cause }) => cause !== 'write'))
      this.onChange?.();
  }
}
