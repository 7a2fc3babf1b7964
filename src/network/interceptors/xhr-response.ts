import type { ResponseData } from '../types';

const OVERRIDDEN_KEYS = [
  'readyState',
  'status',
  'statusText',
  'response',
  'responseText',
  'responseURL',
  'getResponseHeader',
  'getAllResponseHeaders',
] as const;

const HEADERS_RECEIVED = 2;
const LOADING = 3;
const DONE = 4;

function overrideProperties(xhr: XMLHttpRequest, values: Partial<XMLHttpRequest>): void {
  for (const [key, value] of Object.entries(values)) {
    Object.defineProperty(xhr, key, { value, configurable: true });
  }
}

export function clearOverrides(xhr: XMLHttpRequest): void {
  for (const key of OVERRIDDEN_KEYS) Reflect.deleteProperty(xhr, key);
}

function setReadyState(xhr: XMLHttpRequest, readyState: number): void {
  overrideProperties(xhr, { readyState });
  xhr.dispatchEvent(new Event('readystatechange'));
}

function dispatchProgress(target: EventTarget | undefined, types: string[]): void {
  for (const type of types) target?.dispatchEvent(new (globalThis.ProgressEvent ?? Event)(type));
}

function convertBody(
  type: XMLHttpRequestResponseType,
  { body = '', headers }: ResponseData,
): unknown {
  if (type === 'blob') return new Blob([body as BlobPart], { type: headers['content-type'] });
  if (type === 'arraybuffer') {
    return (typeof body === 'string' ? new TextEncoder().encode(body) : body.slice()).buffer;
  }
  const text = typeof body === 'string' ? body : new TextDecoder().decode(body);
  if (type !== 'json') return text;
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** Ends `xhr` with `response`, in the order of events of the XMLHttpRequest standard. */
export function completeXhr(
  xhr: XMLHttpRequest,
  url: string,
  response: ResponseData,
  hasBody: boolean,
): void {
  const { status, statusText, headers } = response;
  if (hasBody) dispatchProgress(xhr.upload, ['progress', 'load', 'loadend']);
  overrideProperties(xhr, {
    status,
    statusText,
    responseURL: url,
    getResponseHeader: (name) => headers[name.toLowerCase()] ?? null,
    getAllResponseHeaders: () =>
      Object.entries(headers)
        .map(([name, value]) => `${name}: ${value}\r\n`)
        .join(''),
  });
  setReadyState(xhr, HEADERS_RECEIVED);
  const body = convertBody(xhr.responseType, response);
  overrideProperties(xhr, {
    response: body,
    ...(typeof body === 'string' && { responseText: body }),
  });
  setReadyState(xhr, LOADING);
  dispatchProgress(xhr, ['progress']);
  setReadyState(xhr, DONE);
  dispatchProgress(xhr, ['load', 'loadend']);
}

/** Ends `xhr` without a response. */
export function failXhr(
  xhr: XMLHttpRequest,
  type: 'error' | 'abort' | 'timeout',
  hasBody: boolean,
): void {
  setReadyState(xhr, DONE);
  if (hasBody) dispatchProgress(xhr.upload, [type, 'loadend']);
  dispatchProgress(xhr, [type, 'loadend']);
}
