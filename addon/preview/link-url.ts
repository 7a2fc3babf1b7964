import { LINK_PARAMETER, type Link } from '../../src/devtools/protocol';

function readSearchParams(frame: Window): URLSearchParams | undefined {
  try {
    return new URLSearchParams(frame.location.search);
  } catch {
    // `frame` is a cross-origin parent.
    return undefined;
  }
}

/** Returns the share link in the URL that opened the story `storyId`. */
export function readLinkFromUrl(storyId: string): string | undefined {
  const [frameParams, managerParams] = [readSearchParams(window), readSearchParams(window.parent)];
  const selected = /^\/(?:story|docs)\/(.*)/.exec(managerParams?.get('path') ?? '')?.[1];
  if (selected === undefined) return frameParams?.get(LINK_PARAMETER) ?? undefined;
  // The manager's URL is more recent, but may refer to the same story id in a composed Storybook.
  const refId = frameParams?.get('refId');
  const isSelected = selected === (refId ? `${refId}_${storyId}` : storyId);
  return (isSelected && managerParams?.get(LINK_PARAMETER)) || undefined;
}

/**
 * Mirrors `link` in the iframe's URL, because the bundler may reload the iframe without the
 * manager.
 */
export function writeLinkToUrl(link: Link): void {
  const url = new URL(location.href);
  const value = link.status === 'ready' ? link.value : null;
  if (url.searchParams.get(LINK_PARAMETER) === value) return;
  if (value === null) url.searchParams.delete(LINK_PARAMETER);
  else url.searchParams.set(LINK_PARAMETER, value);
  history.replaceState(history.state, '', url);
}
