import { StoryHistory } from '../../src/devtools/backend';
import { ADDON_ID } from '../../src/devtools/protocol';
import { readLinkFromUrl } from './link-url';

/** Storage may be disabled or full. The panel offers a file export for that case. */
function tryStorage<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

// Read before a stage replaces it with an in-memory copy.
const realStorage = tryStorage(() => sessionStorage);

/** Composed Storybooks may share an origin, and thus the storage. */
const getStorageKey = (): string => `${ADDON_ID}/edits${location.pathname}`;

function wasReloaded({ performance }: Window): boolean {
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return entry?.type === 'reload';
}

/** Returns the links stored before a reload, by story id. A new navigation starts without them. */
function takeStoredLinks(): Map<string, string> {
  const links = tryStorage(() => {
    const json = realStorage!.getItem(getStorageKey());
    realStorage!.removeItem(getStorageKey());
    const isReload = wasReloaded(window) || wasReloaded(window.parent);
    return new Map(json && isReload ? (JSON.parse(json) as [string, string][]) : []);
  });
  return links ?? new Map<string, string>();
}

/** The histories of a page's stories. Their edits survive a reload in `sessionStorage`. */
export class HistoryStore {
  readonly #histories = new Map<string, StoryHistory>();
  /** An empty link means that the story has no edits, whatever the outdated URL holds. */
  #storedLinks: Map<string, string> | undefined;
  #latest: StoryHistory | undefined;

  /** Whether the story's next mount will decode a link. Only its first mount does. */
  hasLinkToOpen(storyId: string): boolean {
    return (
      !this.#histories.has(storyId) &&
      !!(this.#getStoredLinks().get(storyId) ?? readLinkFromUrl(storyId))
    );
  }

  getHistory(storyId: string): StoryHistory {
    // The notice about a damaged link is shown only until the user leaves the story.
    if (this.#latest && this.#latest.storyId !== storyId) this.#latest.notice = undefined;
    this.#latest = this.#histories.get(storyId) ?? this.#createHistory(storyId);
    this.#histories.set(storyId, this.#latest);
    return this.#latest;
  }

  close(): void {
    window.removeEventListener('pagehide', this.#storeLinks);
  }

  #createHistory(storyId: string): StoryHistory {
    const stored = this.#getStoredLinks().get(storyId);
    return stored === undefined
      ? new StoryHistory(storyId, readLinkFromUrl(storyId))
      : new StoryHistory(storyId, stored, Infinity);
  }

  #getStoredLinks(): Map<string, string> {
    window.addEventListener('pagehide', this.#storeLinks);
    return (this.#storedLinks ??= takeStoredLinks());
  }

  readonly #storeLinks = (): void => {
    const links = this.#getStoredLinks();
    for (const history of this.#histories.values()) {
      const link = history.createLink(Infinity);
      links.set(history.storyId, link.status === 'ready' ? link.value : '');
    }
    tryStorage(() => realStorage!.setItem(getStorageKey(), JSON.stringify([...links])));
  };
}
