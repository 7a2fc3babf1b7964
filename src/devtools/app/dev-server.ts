import { TOKEN_HEADER, type DevServerActions } from '../protocol';

/** Supplied by the module that the Vite plugin injects. */
export interface DevServerConfig {
  /** The URL prefix of the actions. */
  endpoint: string;
  token: string;
  /** `import()`, from a module that no bundler analyzes. */
  importModule: (url: string) => Promise<Record<string, unknown>>;
}

export class DevServer {
  /** Captured before `fetch` is intercepted, so that these requests are not listed or recorded. */
  readonly #fetch = fetch.bind(globalThis);

  constructor(readonly config: DevServerConfig) {}

  /** Rejects with a message for the user. */
  async sendRequest<Action extends keyof DevServerActions>(
    action: Action,
    body: DevServerActions[Action][0],
  ): Promise<DevServerActions[Action][1]> {
    const { endpoint, token } = this.config;
    const response = await this.#fetch(endpoint + action, {
      method: 'POST',
      headers: { 'content-type': 'application/json', [TOKEN_HEADER]: token },
      body: JSON.stringify(body),
    }).catch(() => {
      throw new Error('The dev server did not respond. Start it again, and retry.');
    });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as DevServerActions[Action][1];
  }
}
