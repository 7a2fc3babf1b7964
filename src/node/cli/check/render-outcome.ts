import type { StorySnapshot } from './probe/protocol';
import type { RenderOutcome } from './types';

/**
 * How long the DOM must be unchanged before the content counts as final. A page cannot report the
 * timers that will change it, so content that would fail the story gets more time.
 */
const IDLE_MS = { visible: 100, empty: 400, replaced: 1500 };

/** How long to wait for a page that never becomes idle, such as one with a clock or polling. */
const MAX_BUSY_MS = 2000;

const MAX_FALLBACK_LENGTH = 120;

export interface Observation {
  snapshot: StorySnapshot;
  /** The time since the story finished rendering. */
  finishedMs: number;
  hasPendingRequests: boolean;
  hasTimedOut: boolean;
}

function describeFallback(text = ''): string {
  const summary = text.replace(/\s+/g, ' ').trim().slice(0, MAX_FALLBACK_LENGTH);
  return `A project decorator renders ${summary ? `"${summary}"` : 'a fallback'} instead of the story.`;
}

/** Returns the story's outcome, or `undefined` while it may still change. */
export function getRenderOutcome(observation: Observation): RenderOutcome | undefined {
  const { snapshot, finishedMs, hasPendingRequests, hasTimedOut } = observation;
  const { content, error, isFinished, isStageSettled, idleMs } = snapshot;
  if (error !== undefined) return { status: 'crashed', error };
  if (!isFinished) {
    if (!hasTimedOut) return undefined;
    return {
      status: 'timeout',
      error: 'A loader, the render or the play function did not finish.',
    };
  }
  const isIdle = !hasPendingRequests && Math.min(idleMs, finishedMs) >= IDLE_MS[content];
  const isBusyWithContent = content === 'visible' && finishedMs >= MAX_BUSY_MS;
  if (!hasTimedOut && !(isStageSettled && (isIdle || isBusyWithContent))) return undefined;
  if (content === 'replaced') {
    return { status: 'suspended', error: describeFallback(snapshot.fallbackText) };
  }
  return { status: content === 'visible' ? 'rendered' : 'empty' };
}
