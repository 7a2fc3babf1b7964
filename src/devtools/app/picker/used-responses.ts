import { getComponentName, listHookValues, type Fiber } from '../../../react-internals';
import { collectPrimitives, createDataMatcher } from '../../../values';
import type { RecordedResponse } from '../recording/response-log';

const STRING_LITERAL = /(["'`])((?:(?!\1).)*)\1/g;

/** An empty segment, a template expression or a route parameter. */
const VARIABLE_SEGMENT = /^$|^[:$]/;

/** Whether a literal ends with the URL's last fixed segment, and the ids in the URL occur too. */
function isUrlReferenced(url: string, literals: string[], values: Set<string>): boolean {
  const segments = new URL(url).pathname.split('/').filter(Boolean);
  const ids = segments.filter((segment) => /\d/.test(segment) && !/^v\d+$/.test(segment));
  const resource = segments.findLast((segment) => !ids.includes(segment));
  return literals.some((literal) => {
    const parts = literal.split('?')[0].split('/');
    const last = parts.findLast((part) => !ids.includes(part) && !VARIABLE_SEGMENT.test(part));
    return last === resource && ids.every((id) => parts.includes(id) || values.has(id));
  });
}

/**
 * Returns the responses that `fibers` use directly, and not through a node. React does not report which
 * component sent a request, so a response counts if a file named after a component sent it, if the
 * hooks hold most of its data, or if the hooks or the components' code contain its URL.
 */
export function findUsedResponses(
  fibers: readonly Fiber[],
  responses: readonly RecordedResponse[],
  nodeValues: readonly unknown[],
): RecordedResponse[] {
  // The story gets the nodes' values from its fixtures, so their data needs no request.
  const visited = new Set(nodeValues);
  const hooks = fibers.map(listHookValues);
  const state = new Set(hooks.flatMap(({ values }) => [...collectPrimitives(values, visited)]));
  const props = fibers.flatMap(({ memoizedProps }) => [
    ...collectPrimitives(memoizedProps, visited),
  ]);
  const sources = new Set(hooks.flatMap(({ functions }) => functions.map(String)));

  const literals = [...sources].flatMap((source) =>
    [...source.matchAll(STRING_LITERAL)].map((match) => match[2]),
  );
  const references = [...literals, ...state];
  const values = new Set([...state, ...props]);
  const names = new Set(fibers.map(getComponentName));
  return responses.filter(
    ({ url, body, senderFiles }) =>
      [...senderFiles].some((file) => names.has(file)) ||
      isUrlReferenced(url, references, values) ||
      createDataMatcher(body)(state),
  );
}
