import type { API } from 'storybook/manager-api';
import { LINK_PARAMETER } from '../../src/devtools/protocol';
import type { Session } from '../../src/devtools/panel';

/** The link to a story's edits, if it has any that a link can hold. */
export function getSessionLink(session: Session): string | undefined {
  const link = session.summary.get()?.link;
  return link?.status === 'ready' ? link.value : undefined;
}

export function readLinkFromUrl(): string | undefined {
  return new URLSearchParams(location.search).get(LINK_PARAMETER) ?? undefined;
}

export function writeLinkToUrl(api: API, link: string | undefined): void {
  // Navigating re-renders the whole manager, so it is worth avoiding.
  if (link === readLinkFromUrl() && link === api.getQueryParam(LINK_PARAMETER)) return;
  api.applyQueryParams({ [LINK_PARAMETER]: link }, { replace: true });
}

/**
 * Storybook copies its query into the URL of a composed Storybook's iframe, where a link meant for
 * another iframe's story with the same id would be applied too. Reloads the iframe without such a
 * link, and returns whether it did.
 */
export function dropLinkFromFrame(refId: string, isForeign: (link: string) => boolean): boolean {
  const frame = document.getElementById(`storybook-ref-${refId}`);
  if (!(frame instanceof HTMLIFrameElement)) return false;
  const url = new URL(frame.src);
  const link = url.searchParams.get(LINK_PARAMETER);
  if (link === null || !isForeign(link)) return false;
  url.searchParams.delete(LINK_PARAMETER);
  // Setting `src` would add a history entry.
  frame.contentWindow?.location.replace(url);
  return true;
}
