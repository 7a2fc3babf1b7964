import {
  SET_CURRENT_STORY,
  STORY_PREPARED,
  STORY_RENDER_PHASE_CHANGED,
  STORY_UNCHANGED,
} from 'storybook/internal/core-events';
import type { addons, API } from 'storybook/manager-api';
import { ADDON_ID } from '../../src/devtools/protocol';
import { getNormalizedExportName, normalizeExportName } from '../../src/devtools/protocol';

type Channel = ReturnType<typeof addons.getChannel>;

/** A story that was just appended to the file of the story `from`. */
interface SavedStory {
  from: string;
  exportName: string;
  /** The new story's id, if the indexer returned it. */
  storyId?: string;
}

const STORAGE_KEY = `${ADDON_ID}/opening`;

const TIMEOUTS_MS = { listing: 30_000, update: 5000, opening: 3000 };
const POLL_INTERVAL_MS = 100;
/** The preview's hot update is complete after this long without an event. */
const IDLE_MS = 300;
const MAX_ATTEMPTS = 5;

async function waitUntil(isDone: () => unknown, timeout: number): Promise<void> {
  for (let waited = 0; waited < timeout && !isDone(); waited += POLL_INTERVAL_MS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
  }
}

function findIndexedStoryId(
  api: API,
  { from, exportName, storyId }: SavedStory,
): string | undefined {
  if (storyId !== undefined) return api.resolveStory(storyId)?.id;
  const component = from.slice(0, from.lastIndexOf('--'));
  const parent = api.resolveStory(component) as { children?: string[] } | undefined;
  return parent?.children?.find(
    (id) => getNormalizedExportName(id) === normalizeExportName(exportName),
  );
}

/** Tracks the preview frame's events from construction until `close`. */
class PreviewMonitor {
  /** The id of the story that the preview last prepared. */
  prepared: string | undefined;
  #lastEventTime = 0;
  readonly #listeners: [string, (payload: unknown) => void][];

  constructor(private readonly channel: Channel) {
    const recordEvent = (): void => void (this.#lastEventTime = performance.now());
    this.#listeners = [
      [STORY_PREPARED, (story) => void (this.prepared = (story as { id: string }).id)],
      [STORY_PREPARED, recordEvent],
      [STORY_UNCHANGED, recordEvent],
      [STORY_RENDER_PHASE_CHANGED, recordEvent],
    ];
    for (const [event, listener] of this.#listeners) channel.on(event, listener);
  }

  get isUpdated(): boolean {
    return this.prepared !== undefined && performance.now() - this.#lastEventTime > IDLE_MS;
  }

  close(): void {
    for (const [event, listener] of this.#listeners) this.channel.off(event, listener);
  }
}

/** `sessionStorage` may be disabled. It is needed only to resume after a page reload. */
function withStorage<Result>(callback: (storage: Storage) => Result): Result | undefined {
  try {
    return callback(sessionStorage);
  } catch {
    return undefined;
  }
}

/**
 * Retries until story `id` is open or the user navigates elsewhere: a reloading preview drops the
 * selection, and the manager reverts it when it rewrites the URL at the same time.
 */
async function selectStory(
  api: API,
  channel: Channel,
  preview: PreviewMonitor,
  from: string,
  id: string,
): Promise<void> {
  const getSelectedId = (): string | undefined => api.getUrlState().storyId;
  const isOpen = (): boolean => getSelectedId() === id && preview.prepared === id;
  for (let attempt = 0; attempt < MAX_ATTEMPTS && !isOpen(); attempt++) {
    if (getSelectedId() === from) api.selectStory(id);
    else if (getSelectedId() === id)
      channel.emit(SET_CURRENT_STORY, { storyId: id, viewMode: 'story' });
    else return;
    await waitUntil(isOpen, TIMEOUTS_MS.opening);
  }
  // The new story has the old story's args built in, but Storybook may keep them in the URL.
  const hasArgs = new URLSearchParams(location.search).has('args');
  if (isOpen() && hasArgs) api.applyQueryParams({ args: undefined }, { replace: true });
}

/** Opens the story once Storybook has indexed it. Returns whether it was indexed. */
export async function openSavedStory(
  api: API,
  channel: Channel,
  saved: SavedStory,
): Promise<boolean> {
  withStorage((storage) => storage.setItem(STORAGE_KEY, JSON.stringify(saved)));
  const preview = new PreviewMonitor(channel);
  try {
    await waitUntil(() => findIndexedStoryId(api, saved), TIMEOUTS_MS.listing);
    const id = findIndexedStoryId(api, saved);
    if (!id) return false;
    // The file change reloads the old story, and Storybook cannot load two stories concurrently.
    await waitUntil(() => preview.isUpdated, TIMEOUTS_MS.update);
    await selectStory(api, channel, preview, saved.from, id);
    return true;
  } finally {
    preview.close();
    withStorage((storage) => storage.removeItem(STORAGE_KEY));
  }
}

/** Resumes an `openSavedStory` call that a page reload interrupted. */
export function resumeOpening(api: API, channel: Channel): void {
  const saved = withStorage(
    (storage) => JSON.parse(storage.getItem(STORAGE_KEY)!) as SavedStory | null,
  );
  if (saved) void openSavedStory(api, channel, saved);
}
