import { SET_CURRENT_STORY } from 'storybook/internal/core-events';
import { useStorybookApi, useStorybookState, type API } from 'storybook/manager-api';
import { SessionRegistry, useObservable, type Session } from '../../src/devtools/panel';
import {
  ADDON_ID,
  subscribeToMessages,
  type Channel,
  type Notice,
} from '../../src/devtools/protocol';
import {
  dropLinkFromFrame,
  getSessionLink,
  readLinkFromUrl,
  writeLinkToUrl,
} from './link-parameter';

export const PANEL_ID = `${ADDON_ID}/panel`;

const NOTIFICATION_ID = `${ADDON_ID}/damaged-link`;

/** Storybook's other listeners share the call stack, so an error must not escape. */
function runGuarded(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    console.error('[recoil-stage] The State panel could not follow the story.', error);
  }
}

/**
 * Tracks the session of each preview frame, and keeps the selected story's link in the URL. It runs
 * for the manager's lifetime, because the tab's count and the URL need no open panel.
 */
export function trackStorySessions(api: API, channel: Channel): SessionRegistry {
  /** The last link that a story wrote to the URL, as opposed to the link that the page opened with. */
  let lastWrittenLink: string | undefined;
  const checkedFrames = new Set<string>();

  const registry = new SessionRegistry(channel, (session, report, isFirst) => {
    const isSelected = session === getSelectedSession();
    if (report.type === 'summary' && isSelected) {
      if (isFirst) showDamagedLinkNotification(api, report.notices);
      writeSessionLink(session);
    }
    // A story that closes while it is selected is only remounting.
    if (report.type === 'closed' && !isSelected) removeSessionLink(session);
  });

  function getSelectedSession(): Session | undefined {
    const story = api.getCurrentStoryData() as { id: string; refId?: string } | undefined;
    return registry.findSession(story?.id, story?.refId ?? undefined);
  }

  function writeSessionLink(session: Session): void {
    lastWrittenLink = getSessionLink(session) ?? lastWrittenLink;
    writeLinkToUrl(api, getSessionLink(session));
  }

  /** After Back, the URL already has the next story's link, which must stay. */
  function removeSessionLink(session: Session): void {
    if (readLinkFromUrl() === getSessionLink(session)) writeLinkToUrl(api, undefined);
  }

  /** Reloads a composed Storybook's frame if it opened with another story's link. */
  function reloadIfLinkIsForeign(refId: string | undefined): boolean {
    if (refId === undefined || checkedFrames.has(refId)) return false;
    checkedFrames.add(refId);
    const isSelected = api.getUrlState().path.split('/').at(-1)?.startsWith(`${refId}_`);
    return dropLinkFromFrame(refId, (link) => !isSelected || link === lastWrittenLink);
  }

  /** A story in a hidden frame stays mounted, so it reports nothing when it is selected again. */
  function handleSelection(): void {
    const session = getSelectedSession();
    if (session) writeSessionLink(session);
    else registry.sessions.get().forEach(removeSessionLink);
  }

  subscribeToMessages(channel, 'reports', (message, refId) =>
    runGuarded(() => reloadIfLinkIsForeign(refId) || registry.handleReports(message, refId)),
  );
  channel.on(SET_CURRENT_STORY, () => runGuarded(handleSelection));
  return registry;
}

/** The State panel shows the notice itself, but is rarely open when a link is opened. */
function showDamagedLinkNotification(api: API, notices: readonly Notice[]): void {
  api.clearNotification(NOTIFICATION_ID);
  const isPanelOpen = api.getSelectedPanel() === PANEL_ID && api.getIsPanelShown();
  if (isPanelOpen || !notices.some(({ code }) => code === 'damaged-link')) return;
  api.addNotification({
    id: NOTIFICATION_ID,
    content: {
      headline: 'The link’s state could not be read',
      subHeadline: 'The story is shown unedited. See the State panel.',
    },
    onClick({ onDismiss }) {
      api.togglePanel(true);
      api.setSelectedPanel(PANEL_ID);
      onDismiss();
    },
  });
}

export interface SelectedStory {
  storyId: string | undefined;
  refId: string | undefined;
  name: string | undefined;
  /** Defined once the story has mounted. */
  session: Session | undefined;
}

export function useSelectedStory(registry: SessionRegistry): SelectedStory {
  const state = useStorybookState();
  const refId = state.refId ?? undefined;
  const story = useStorybookApi().getData(state.storyId, refId);
  useObservable(registry.sessions);
  return {
    storyId: story?.id,
    refId,
    name: story?.name,
    session: registry.findSession(story?.id, refId),
  };
}
