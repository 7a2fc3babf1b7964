import { findOperation, parseRequestBody, parseRequestUrl, type RequestInfo } from '../../fixtures';
import type { RequestData } from '../../network';

export interface ParsedRequest extends RequestData {
  readonly parsedUrl: URL;
  readonly parsedBody: unknown;
}

export const parseRequest = (request: RequestData): ParsedRequest => ({
  ...request,
  parsedUrl: parseRequestUrl(request.url),
  parsedBody: parseRequestBody(request.body),
});

/** Whether repeating the request changes nothing: a `GET`, a `HEAD` or a GraphQL query. */
export const isReadRequest = ({ method, parsedUrl, parsedBody }: ParsedRequest): boolean =>
  method === 'GET' ||
  method === 'HEAD' ||
  findOperation(parsedUrl, parsedBody)?.isMutation === false;

/** Returns the argument of a mock value that is a function. */
export function createRequestInfo(
  request: ParsedRequest,
  params: Record<string, string>,
): RequestInfo {
  const { method, url, headers, parsedUrl, parsedBody: body } = request;
  const { searchParams } = parsedUrl;
  const queryEntries = Array.from(searchParams.keys(), (key) => {
    const values = searchParams.getAll(key);
    return [key, values.length > 1 ? values : values[0]] as const;
  });
  return { method, url, params, query: Object.fromEntries(queryEntries), body, headers };
}
