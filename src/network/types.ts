/** A request that a stage blocked. */
export interface BlockedRequest {
  readonly url: string;
  readonly method: string;
  /** The node whose getter or effect made the request, if known. */
  readonly name?: string;
}

/** A request, independent of the API that sends it. */
export interface RequestData {
  /** In upper case. */
  readonly method: string;
  /** Absolute, unless the environment has no base URL. */
  readonly url: string;
  /** By lower-case name. */
  readonly headers: Record<string, string>;
  /** A string, or what the app passed, such as a `FormData`. */
  readonly body: unknown;
}

export interface ResponseData {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array | undefined;
}

/** A stage's rules for requests. A response promise that rejects is a network error. */
export interface NetworkPolicy {
  /** Identifies the stage in messages, after the word "by". */
  readonly label: string;
  readonly allow: 'all' | readonly (string | RegExp)[];
  /** Keep the explanation out of a blocked request's `message`, which components may render. */
  readonly hidesExplanation: boolean;
  /** Whether an entry, or for a blocked URL a generated response, may answer. It has no body yet. */
  mayRespond(method: string, url: string, isBlocked: boolean): boolean;
  /** Registers work for `stage.settled()`, and returns the function that ends it. */
  beginTask(name: string): () => void;
  respondFromEntry(
    request: RequestData,
    nodeName?: string,
  ): Promise<ResponseData | undefined> | undefined;
  generateResponse(
    request: RequestData,
    nodeName?: string,
  ): Promise<ResponseData | undefined> | undefined;
  /** Called for each request that no entry answers and that `allow` permits. */
  onAllowed(request: RequestData, nodeName?: string): void;
  onBlocked(blocked: BlockedRequest, request: RequestData): void;
}
