import { ThrownResult, type Result } from '../../core';
import type { ResponseData } from '../../network';
import { getValueKind, isError } from '../../values';
import { MockedResponse } from '../mocks/call-evaluator';

const BODYLESS_STATUSES = [204, 205, 304];

const STATUS_TEXTS: Record<number, string> = {
  200: 'OK',
  201: 'Created',
  204: 'No Content',
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  409: 'Conflict',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
};

/** `JSON.stringify` would throw on a bigint, and write a Map or a Set as `{}`. */
function replaceNonJsonValue(_key: string, value: unknown): unknown {
  const kind = getValueKind(value);
  if (kind === 'bigint') return String(value);
  if (kind === 'map') return Object.fromEntries(value as Map<string, unknown>);
  return kind === 'set' ? [...(value as Set<unknown>)] : value;
}

const toJson = (body: unknown): string => JSON.stringify(body, replaceNonJsonValue);

function encodeBody(body: unknown): [contentType: string, body: string | Uint8Array] {
  if (typeof body === 'string') return ['text/plain; charset=utf-8', body];
  if (!ArrayBuffer.isView(body)) return ['application/json', toJson(body)];
  return [
    'application/octet-stream',
    new Uint8Array(body.buffer, body.byteOffset, body.byteLength),
  ];
}

function encodeResponse({ init }: MockedResponse, method: string): ResponseData {
  const { status = 200 } = init;
  const hasBody = init.body !== undefined && !BODYLESS_STATUSES.includes(status);
  const [contentType, body] = hasBody ? encodeBody(init.body) : [];
  const headers: Record<string, string> = contentType ? { 'content-type': contentType } : {};
  for (const [name, value] of Object.entries(init.headers ?? {}))
    headers[name.toLowerCase()] = value;
  return {
    status,
    statusText: STATUS_TEXTS[status] ?? '',
    headers,
    body: method === 'HEAD' ? undefined : body,
  };
}

/** An error with an HTTP `status`, as the panel makes, is that response. Any other is a network error. */
function convertError(error: unknown): MockedResponse {
  const { status, message } = Object(error) as { status?: unknown; message?: unknown };
  if (typeof status === 'number' && status >= 400 && status <= 599)
    return new MockedResponse({ status, body: { message } });
  throw isError(error) && error.name === 'Error'
    ? new TypeError(error.message, { cause: error })
    : error;
}

/** Converts the result of a request's mock value. Throws for a network error. */
export function toResponseData(result: Result, method: string): ResponseData {
  if (result instanceof ThrownResult) return encodeResponse(convertError(result.thrown), method);
  if (result instanceof MockedResponse) return encodeResponse(result, method);
  if (result === undefined) return encodeResponse(new MockedResponse({ status: 204 }), method);
  const headers = { 'content-type': 'application/json' };
  return encodeResponse(new MockedResponse({ headers, body: toJson(result) }), method);
}
