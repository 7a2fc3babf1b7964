import { getRequestName, response, type ResponseFields } from '../../../fixtures';
import type { Omission } from '../../protocol';
import { MAX_BODY_BYTES, observeResponses, type ObservedResponse } from './observe-responses';
import { removeCredentialParameters } from './redaction';

/** Leaves room for indentation and for the nodes within a fixture file's limit of 20 MB. */
const MAX_TOTAL_BYTES = 2 * MAX_BODY_BYTES;

/** Apps paginate with these. Other headers are noise, or may hold credentials. */
const RECORDED_HEADERS = ['link', 'content-range', 'x-total-count', 'x-total-pages', 'x-total'];

const JSON_TYPE = /^[^;]*[/+]json\s*(;|$)/i;

/** An event stream never ends. */
const TEXT_TYPE = /^(text\/(?!event-stream)|[^;]*[/+]xml\b)/i;

const SOURCE_FILE = /(?<=\/)\w+(?=\.[jt]sx?\b)/g;

const GRAPHQL_QUERY = /"query":\s*"(\s|\\n)*(query\b|\{)/;

/** The requests that a dev server's own client sends. */
const DEV_SERVER_PATH =
  /\/_next\/(static\/|webpack-hmr)|\/__webpack_hmr|\/__nextjs|\.hot-update\.json$/;

export interface RecordedResponse {
  /** The name of the request target. */
  name: string;
  /** The name of the request's row, which still has the credentials that `name` lacks. */
  rowName: string;
  url: string;
  /** The parsed JSON, or the text. */
  body: unknown;
  fields: ResponseFields;
  /** Whether the request is a GET or a GraphQL query, which an app sends to load its data. */
  isQuery: boolean;
  /** The base names of the source files whose code has sent the request. */
  senderFiles: ReadonlySet<string>;
  size: number;
  /** Describes the query parameters that were removed from `name` as credentials. */
  redacted: string[];
}

function getResponseFields(
  { status, getHeader }: ObservedResponse,
  body: unknown,
  textType: string | undefined,
): ResponseFields {
  const entries = RECORDED_HEADERS.map((name) => [name, getHeader(name)]);
  const headers = Object.fromEntries(
    [['content-type', textType], ...entries].filter(([, value]) => value),
  );
  const hasHeaders = Object.keys(headers).length > 0;
  return { status, ...(body !== undefined && { body }), ...(hasHeaders && { headers }) };
}

/** Returns the plain body if that says everything, so that the file stays readable. */
export function toMockValue(fields: ResponseFields): unknown {
  const { status, body, ...others } = fields;
  const isPlain = status === 200 && body !== undefined && Object.keys(others).length === 0;
  return isPlain ? body : response(fields);
}

/** The latest response to each request since the page loaded. */
export class ResponseLog {
  readonly #responses = new Map<string, RecordedResponse>();
  readonly #omissionReasons = new Map<string, string>();
  #totalSize = 0;

  constructor(private readonly onResponse: (recorded: RecordedResponse) => void) {
    // A failure, such as an aborted body, must not reach the app.
    observeResponses((observed) => void this.#record(observed).catch(() => {}));
  }

  get responses(): RecordedResponse[] {
    return [...this.#responses.values()];
  }

  get omitted(): Omission[] {
    return [...this.#omissionReasons].map(([name, reason]) => ({ name, reason }));
  }

  async #record(observed: ObservedResponse): Promise<void> {
    if (!/^https?:/.test(observed.url) || DEV_SERVER_PATH.test(observed.url)) return;
    const [url, removedParameters] = removeCredentialParameters(observed.url);
    const method = observed.method.toUpperCase();
    const name = getRequestName(method, url, observed.requestBody);
    const { connectionType, stack } = observed;
    const earlier = this.#responses.get(name);
    // A connection may share its URL with a response, whose entry opens it too.
    if (connectionType && earlier) return;
    const type = observed.getHeader('content-type') ?? '';
    const isEmpty = observed.status === 204 || observed.getHeader('content-length') === '0';
    if (!isEmpty && !JSON_TYPE.test(type) && !TEXT_TYPE.test(type)) {
      return this.#omit(name, `is ${type.split(';')[0] || 'of an unknown type'}, not JSON or text`);
    }

    if (!earlier) this.#omit(name, 'was not received in full');
    const text = await observed.readText();
    if (text === undefined)
      return this.#omit(name, `is larger than ${MAX_BODY_BYTES / 2 ** 20} MB`);

    let body: unknown = text || undefined;
    let textType = text ? type : undefined;
    try {
      if (text && JSON_TYPE.test(type)) [body, textType] = [JSON.parse(text), undefined];
    } catch {
      // Malformed JSON is recorded as the text that the app received.
    }
    this.#add({
      name,
      rowName: getRequestName(method, observed.url, observed.requestBody),
      url,
      body,
      fields: getResponseFields(observed, body, textType),
      isQuery: method === 'GET' || GRAPHQL_QUERY.test(observed.requestBody ?? ''),
      senderFiles: new Set([...(earlier?.senderFiles ?? []), ...(stack.match(SOURCE_FILE) ?? [])]),
      size: text.length,
      redacted: removedParameters.map((parameter) => `${name} (parameter ${parameter})`),
    });
    if (connectionType)
      this.#omissionReasons.set(name, `opens its ${connectionType} without the messages`);
  }

  #add(recorded: RecordedResponse): void {
    this.onResponse(recorded);
    this.#remove(recorded.name);
    this.#responses.set(recorded.name, recorded);
    this.#totalSize += recorded.size;
    while (this.#totalSize > MAX_TOTAL_BYTES) {
      const largest = this.responses.reduce((a, b) => (b.size > a.size ? b : a));
      this.#omit(largest.name, 'is too large to fit in the file with the other responses');
    }
  }

  #omit(name: string, reason: string): void {
    this.#remove(name);
    this.#omissionReasons.set(name, reason);
  }

  #remove(name: string): void {
    this.#totalSize -= this.#responses.get(name)?.size ?? 0;
    this.#responses.delete(name);
    this.#omissionReasons.delete(name);
  }
}
