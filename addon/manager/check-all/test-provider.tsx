import React, { useSyncExternalStore, type ReactElement } from 'react';
import { Button } from 'storybook/internal/components';
import { SET_CURRENT_STORY } from 'storybook/internal/core-events';
import * as managerApi from 'storybook/manager-api';
import { ADDON_ID } from '../../../src/devtools/protocol';
import { PANEL_ID } from '../story-sessions';
import {
  checkAllStories,
  type CheckAllState,
  type StoryOutcome,
  type StoryStatus,
} from './check-all';

const STATUS_VALUES = {
  passed: 'status-value:success',
  warning: 'status-value:warning',
  failed: 'status-value:error',
} as const satisfies Record<StoryStatus, string>;

const BLOCK_STYLE = { display: 'grid', gap: 6, justifyItems: 'start', padding: '8px 10px' };

const IDLE_STATE: CheckAllState = { isRunning: false, storyCount: 0, outcomes: [] };

function describeState({ isRunning, storyCount, outcomes }: CheckAllState): string {
  if (isRunning) return `Checked ${outcomes.length} of ${storyCount} stories…`;
  if (storyCount === 0) return 'Not run';
  const countStatus = (expected: StoryStatus): number =>
    outcomes.filter(({ status }) => status === expected).length;
  const counts = `${countStatus('failed')} failed, ${countStatus('warning')} with warnings, ${countStatus('passed')} passed`;
  const uncheckedCount = storyCount - outcomes.length;
  return uncheckedCount > 0 ? `Cancelled with ${uncheckedCount} unchecked. ${counts}` : counts;
}

/** Adds **Check all stories** to the test widget, and marks each story in the sidebar. */
export function registerTestProvider(api: managerApi.API): void {
  // Read by name, because Storybook 8.6 has neither export, and its bundler rejects such imports.
  const stores: typeof managerApi = { ...managerApi };
  if (!stores.experimental_getStatusStore) return;
  const statusStore = stores.experimental_getStatusStore(ADDON_ID);
  const providerStore = stores.experimental_getTestProviderStore(ADDON_ID);

  const listeners = new Set<() => void>();
  let state = IDLE_STATE;
  let shownOutcome: StoryOutcome | undefined;
  let controller: AbortController | undefined;

  /** Storybook's store throws until it has connected to the server, which must not end the check. */
  function markStories(outcomes: StoryOutcome[], isFirst: boolean): void {
    try {
      if (isFirst) statusStore.unset();
      statusStore.set(
        outcomes.map(({ storyId, status, description }) => ({
          typeId: ADDON_ID,
          storyId,
          value: STATUS_VALUES[status],
          title: 'State check',
          description,
        })),
      );
    } catch (error) {
      console.warn('[recoil-stage] Cannot mark stories in the sidebar. Reload the page.', error);
    }
  }

  function setState(nextState: CheckAllState): void {
    markStories(nextState.outcomes.slice(state.outcomes.length), nextState.outcomes.length === 0);
    state = nextState;
    for (const listener of listeners) listener();
  }

  function startCheck(): void {
    if (state.isRunning) return;
    const { signal } = (controller = new AbortController());
    void providerStore.runWithState(() => checkAllStories(api, signal, setState));
  }

  function subscribeToState(listener: () => void): () => void {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  function TestProviderRow(): ReactElement {
    const current = useSyncExternalStore(subscribeToState, () => state);
    return (
      <div style={BLOCK_STYLE}>
        <strong style={{ fontSize: 13 }}>State check</strong>
        <span role="status" style={{ fontSize: 12 }}>
          {describeState(current)}
        </span>
        <Button
          ariaLabel={false}
          onClick={current.isRunning ? () => controller?.abort() : startCheck}
        >
          {current.isRunning ? 'Cancel' : 'Check all stories'}
        </Button>
      </div>
    );
  }

  const findOutcome = (id: string): StoryOutcome | undefined =>
    state.outcomes.find(({ storyId }) => storyId === id);

  function showFinding(storyId: string): void {
    shownOutcome = findOutcome(storyId);
    api.selectStory(storyId);
    api.updateGlobals({ recoilVariant: shownOutcome?.variantId });
    api.setSelectedPanel(PANEL_ID);
  }

  /** A global outlasts the story, and another story shows an error for a variant that it lacks. */
  function clearShownVariant({ storyId }: { storyId: string }): void {
    if (!shownOutcome?.variantId || shownOutcome.storyId === storyId) return;
    const isStillSelected = api.getGlobals().recoilVariant === shownOutcome.variantId;
    shownOutcome = undefined;
    if (isStillSelected) api.updateGlobals({ recoilVariant: undefined });
  }

  function FindingMenuItem({ storyId }: { storyId: string }): ReactElement | null {
    const outcome = useSyncExternalStore(subscribeToState, () => findOutcome(storyId));
    if (!outcome) return null;
    return (
      <div style={{ ...BLOCK_STYLE, maxWidth: 320 }}>
        <span style={{ fontSize: 12, whiteSpace: 'pre-line', overflowWrap: 'anywhere' }}>
          {outcome.description}
        </span>
        {outcome.variantId && (
          <Button ariaLabel={false} onClick={() => showFinding(storyId)}>
            Show the finding
          </Button>
        )}
      </div>
    );
  }

  api.on(SET_CURRENT_STORY, clearShownVariant);
  providerStore.onRunAll(startCheck);
  providerStore.onClearAll(() => state.isRunning || setState(IDLE_STATE));
  statusStore.onSelect(([{ storyId }]) => showFinding(storyId));
  managerApi.addons.add(`${ADDON_ID}/check-all`, {
    type: managerApi.types.experimental_TEST_PROVIDER,
    render: () => <TestProviderRow />,
    sidebarContextMenu: ({ context }) => <FindingMenuItem storyId={context.id} />,
  });
}
