import type { IncomingMessage, ServerResponse } from 'node:http';
import { TOKEN_HEADER } from '../../../devtools/protocol';

/** A fixture file of 20 MB, with room for the escapes of JSON in JSON. */
const MAX_REQUEST_BYTES = 48 * 1024 * 1024;

/** Receives the untrusted JSON object of a request. Throws an error whose message is for the user. */
export type Action = (body: Record<string, unknown>) => unknown;

class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Browsers send `Sec-Fetch-Site` only to secure origins. It also holds behind a proxy that changes `Host`. */
function isSameOrigin({ headers }: IncomingMessage): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site === 'same-origin';
  const host = headers.host ?? headers[':authority'];
  return host !== undefined && URL.parse(headers.origin ?? '')?.host === host;
}

async function readJsonObject(request: IncomingMessage): Promise<Record<string, unknown>> {
  const tooLarge = new HttpError(
    413,
    `The request is larger than ${MAX_REQUEST_BYTES / 2 ** 20} MB.`,
  );
  if (Number(request.headers['content-length']) > MAX_REQUEST_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_REQUEST_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  const body: unknown = JSON.parse(Buffer.concat(chunks).toString());
  if (typeof body !== 'object' || body === null)
    throw new Error('The request must be a JSON object.');
  return body as Record<string, unknown>;
}

/** Returns a middleware that runs `actions[name]` for `POST /name` from the dev server's own pages. */
export function createEndpoint(
  actions: Record<string, Action>,
  token: string,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  async function runAction(request: IncomingMessage): Promise<unknown> {
    const name = request.url?.slice(1) ?? '';
    if (!Object.hasOwn(actions, name))
      throw new HttpError(404, 'The devtools have no such action.');
    if (request.method !== 'POST') throw new HttpError(405, 'The request must be a POST.');
    if (!isSameOrigin(request))
      throw new HttpError(403, 'The request must come from a page of this dev server.');
    if (request.headers[TOKEN_HEADER] !== token) {
      throw new HttpError(
        403,
        'The dev server has restarted since this page loaded. Reload the page.',
      );
    }
    return actions[name](await readJsonObject(request));
  }

  return async (request, response) => {
    try {
      const json = JSON.stringify(await runAction(request));
      response.writeHead(200, { 'content-type': 'application/json' }).end(json);
    } catch (error) {
      response
        .writeHead(error instanceof HttpError ? error.status : 400, {
          'content-type': 'text/plain; charset=utf-8',
        })
        .end(error instanceof Error ? error.message : 'The request failed.');
    }
  };
}
