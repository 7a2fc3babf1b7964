import { addMessagePrefix, markStageError, quoteText } from '../fixtures';
import type { BlockedRequest, NetworkPolicy } from './types';

export function explainBlock(
  { method, url, name }: BlockedRequest,
  { label }: NetworkPolicy,
): string {
  const source = name === undefined ? '' : ` from ${quoteText(name)}`;
  const target = name === undefined ? 'the request, or the node that makes it,' : quoteText(name);
  return addMessagePrefix(
    `${method} ${url}${source} was blocked by ${label}. ` +
      `Mock ${target} in a fixture, or list the URL in network: { allow: [...] }.` +
      (label.includes('createStage') ? ' If that stage is no longer in use, dispose of it.' : ''),
  );
}

/** Returns a `TypeError`, as `fetch` does for any request that does not reach its server. */
export function createBlockedRequestError(
  explanation: string,
  hidesExplanation: boolean,
): TypeError {
  const error = hidesExplanation
    ? new TypeError('Failed to fetch', { cause: new Error(explanation) })
    : new TypeError(explanation);
  return markStageError(error);
}
