import { STORY_RENDER_PHASE_CHANGED, STORY_RENDERED } from 'storybook/internal/core-events';
import { addons } from 'storybook/preview-api';
import {
  DISABLED_NOTICE,
  reportBackendFailure,
  serveNotice,
  serveSession,
  StageSession,
  type SessionOptions,
} from '../../src/devtools/backend';
import type { Channel, Notice } from '../../src/devtools/protocol';
import type { Stage } from '../../src/stage';
import type { RecordArgChange } from './args/sync-args';
import { showBanner } from './banner';
import { HistoryStore } from './history-store';
import { writeLinkToUrl } from './link-url';

export interface StoryBackend {
  /** Serves the panel. Returns the disconnect function. */
  connect(): () => void;
  recordArgChange: RecordArgChange;
}

interface StoryBackendOptions extends SessionOptions {
  storyId: string;
  /** Defaults to the page-wide store. */
  histories?: HistoryStore;
}

const pageHistories = new HistoryStore();

/** The render phases in which the play function has ended. `STORY_RENDERED` follows only a success. */
const PLAYED_PHASES = ['played', 'errored'];

export const hasLinkToOpen = (storyId: string): boolean => pageHistories.hasLinkToOpen(storyId);

/**
 * Creates the devtools backend for a story's stage. Call it before the first render, so that the
 * render includes a share link's edits. It starts nothing before `connect`, and never throws.
 */
export function createStoryBackend(stage: Stage, options: StoryBackendOptions): StoryBackend {
  const { storyId, histories = pageHistories } = options;
  try {
    const session = new StageSession(stage, histories.getHistory(storyId), options);
    return {
      connect: () => connectSession(session),
      recordArgChange: (change, applyArgs) =>
        session.recordAction({ origin: change ? 'control' : 'app', ...change }, applyArgs),
    };
  } catch (error) {
    const notice = reportBackendFailure(error);
    return {
      connect: () => publishNotice(storyId, notice),
      recordArgChange: (_change, applyArgs) => applyArgs(),
    };
  }
}

function connectSession(session: StageSession): () => void {
  const { storyId, notice } = session.history;
  const channel: Channel = addons.getChannel();
  try {
    const isTopLevelPage = window.parent === window;
    const cleanups = [
      serveSession(channel, session, writeLinkToUrl),
      watchStoryStart(channel, session),
      notice && isTopLevelPage ? showBanner(notice) : undefined,
    ];
    return () => cleanups.forEach((cleanup) => cleanup?.());
  } catch (error) {
    return publishNotice(storyId, reportBackendFailure(error));
  }
}

/** Marks the session as started once Storybook has rendered and played the story. */
function watchStoryStart(channel: Channel, session: StageSession): () => void {
  const handleRendered = (storyId: unknown): void => {
    if (storyId === session.history.storyId) session.runGuarded(() => session.markStarted());
  };
  const handlePhase = (payload: unknown): void => {
    const { storyId, newPhase } = payload as { storyId: string; newPhase: string };
    if (PLAYED_PHASES.includes(newPhase)) handleRendered(storyId);
  };
  channel.on(STORY_RENDERED, handleRendered);
  channel.on(STORY_RENDER_PHASE_CHANGED, handlePhase);
  return () => {
    channel.off(STORY_RENDERED, handleRendered);
    channel.off(STORY_RENDER_PHASE_CHANGED, handlePhase);
  };
}

/** Notifies the panel that the story has no stage. Returns the unsubscribe function. */
export function notifyDisabled(storyId: string): () => void {
  return publishNotice(storyId, DISABLED_NOTICE);
}

function publishNotice(storyId: string, notice: Notice): () => void {
  return serveNotice(addons.getChannel(), storyId, notice);
}
