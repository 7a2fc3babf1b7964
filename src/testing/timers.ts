/** The fake time that passes per task while the page is waiting. */
const WAITING_MS = 100;

interface FakeTimer {
  /** Set by @sinonjs/fake-timers, which Vitest and Jest use. */
  clock?: { tick(ms: number): void };
  _isMockFunction?: boolean;
}

declare const jest: { advanceTimersByTime(ms: number): void } | undefined;

/** Advances fake timers, if they are installed. */
export function advanceFakeTimers(isWaiting: boolean): void {
  const { clock, _isMockFunction } = globalThis.setTimeout as FakeTimer;
  const ms = isWaiting ? WAITING_MS : 1;
  if (clock) clock.tick(ms);
  else if (_isMockFunction && typeof jest !== 'undefined') jest.advanceTimersByTime(ms);
}

const TIMERS = [
  ['setTimeout', 'clearTimeout'],
  ['setInterval', 'clearInterval'],
] as const;

/** A page's timer with a longer delay does not fire before the page counts as settled. */
const MAX_SHORT_DELAY_MS = 5;

/** Tracks the timers that a page starts during one render. */
export class TimerTracker {
  /** Whether the page has started a timer with a delay of at most `MAX_SHORT_DELAY_MS`. */
  hasShortTimer = false;

  /** The returned function stops tracking, and clears the timers. */
  start(): () => void {
    this.hasShortTimer = false;
    const stops = TIMERS.map((names) => this.track(names));
    return () => stops.forEach((stop) => stop());
  }

  private track([setName, clearName]: (typeof TIMERS)[number]): () => void {
    const original = globalThis[setName];
    let timers: unknown[] | undefined = [];
    const tracking = new Proxy(original, {
      apply: (target, _self, args): unknown => {
        const timer: unknown = Reflect.apply(target, globalThis, args);
        timers?.push(timer);
        this.hasShortTimer ||= !(args[1] > MAX_SHORT_DELAY_MS);
        return timer;
      },
    });
    Reflect.set(globalThis, setName, tracking);
    return () => {
      if (globalThis[setName] === tracking) Reflect.set(globalThis, setName, original);
      for (const timer of timers!) globalThis[clearName](timer as number);
      // A module that was loaded in the meantime may still reference the proxy.
      timers = undefined;
    };
  }
}
