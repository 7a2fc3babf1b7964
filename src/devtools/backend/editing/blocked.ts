import { createInspector, type Stage } from '../../../stage';
import {
  getRequestName,
  getRequestPattern,
  isRequestName,
  parseRequestUrl,
} from '../../../fixtures';
import type { Notice } from '../../protocol';

const MAX_LISTED_COUNT = 3;
const MAX_URL_LENGTH = 120;

/**
 * Describes the first distinct blocked requests of the node or request `name`, or of unattributed code if
 * `name` is undefined.
 */
export function describeBlockedRequests(name: string | undefined, stage: Stage): string[] {
  const inspector = createInspector(stage);
  const requests = stage.blocked.filter(({ method, url, name: nodeName }) => {
    if (name !== undefined && isRequestName(name))
      return !!getRequestPattern(name).matchUrl(method, parseRequestUrl(url));
    return nodeName === name && !inspector.node(getRequestName(method, url))?.replaced;
  });
  const texts = new Set(
    requests.map(({ method, url }) => `${method} ${url.slice(0, MAX_URL_LENGTH)}`),
  );
  const more = texts.size > MAX_LISTED_COUNT ? [`${texts.size - MAX_LISTED_COUNT} more`] : [];
  return [...[...texts].slice(0, MAX_LISTED_COUNT), ...more];
}

/** Creates the notice for blocked requests that are not attributed to a node. */
export function createBlockedNotice(stage: Stage): Notice | undefined {
  const requests = describeBlockedRequests(undefined, stage);
  if (requests.length === 0) return undefined;
  return {
    code: 'blocked',
    message:
      `Blocked: ${requests.join(', ')}. Give the request a value in its row, ` +
      'or allow its URL in parameters.recoil.network.',
  };
}
