import type { API } from 'storybook/manager-api';
import { TILE_PARAMETER } from '../../src/devtools/protocol';
import { LINK_PARAMETER, type Link } from '../../src/devtools/protocol';

/** Returns the page's query with `link` set and `dropped` removed. Other parameters keep their encoding. */
function buildQuery(link: Link, ...dropped: string[]): string[] {
  const pairs = location.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && ![LINK_PARAMETER, ...dropped].includes(pair.split('=')[0]));
  if (link.status === 'ready') pairs.push(`${LINK_PARAMETER}=${encodeURIComponent(link.value)}`);
  return pairs;
}

/** Returns the manager URL of the story, with its args, globals and edits. */
export function getStorybookUrl(link: Link): string {
  return `${location.origin}${location.pathname}?${buildQuery(link).join('&')}`;
}

/** Returns the iframe URL of the same state. */
export function getCanvasUrl(api: API, storyId: string, link: Link): string {
  const { refId } = api.getCurrentStoryData();
  const frame = refId
    ? `${api.getRefs()[refId].url}/iframe.html`
    : ((globalThis as { PREVIEW_URL?: string }).PREVIEW_URL ?? 'iframe.html');
  const query = [
    `id=${encodeURIComponent(storyId)}`,
    'viewMode=story',
    ...buildQuery(link, 'path'),
  ];
  return new URL(`${frame}?${query.join('&')}`, location.href).href;
}

/** Returns the iframe URL of the story with one variant, and with the canvas's args and globals. */
export function getTileUrl(storyId: string, refId: string | undefined, variantId: string): string {
  const canvas = document.getElementById(
    refId ? `storybook-ref-${refId}` : 'storybook-preview-iframe',
  );
  const url = new URL((canvas as HTMLIFrameElement | null)?.src ?? 'iframe.html', location.href);
  // An embedded story does not run its play function.
  const query = { id: storyId, viewMode: 'story', embed: 'true', [TILE_PARAMETER]: variantId };
  url.search = String(new URLSearchParams(query));

  const managerQuery = new URLSearchParams(location.search);
  for (const name of ['args', 'globals']) {
    const value = managerQuery.get(name);
    if (value) url.searchParams.set(name, value);
  }
  return url.href;
}
