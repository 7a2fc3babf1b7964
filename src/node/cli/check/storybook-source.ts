import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import sirv from 'sirv';
import { CommandError } from '../command';
import type { StoryEntry } from './types';

export interface StorybookSource extends Disposable {
  /** Ends with a slash. */
  baseUrl: URL;
  /** Set for a static build, whose `baseUrl` is only valid until the command exits. */
  directory?: string;
}

const INDEX_TIMEOUT_MS = 60_000;

async function serveDirectory(directory: string): Promise<StorybookSource> {
  if (!existsSync(join(directory, 'iframe.html'))) {
    throw new CommandError(
      `${directory} is not a static Storybook: it has no iframe.html. ` +
        'Pass the output directory of "storybook build", or a URL such as http://localhost:6006.',
    );
  }
  const server = createServer(sirv(directory, { maxAge: 3600, dotfiles: true }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    baseUrl: new URL(`http://127.0.0.1:${port}/`),
    directory,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}

/** `target` is a directory, or any URL of a running Storybook, as copied from the address bar. */
export async function openStorybook(target: string, root: string): Promise<StorybookSource> {
  if (!/^https?:\/\//i.test(target)) return serveDirectory(resolve(root, target));
  const url = URL.parse(target);
  if (!url) throw new CommandError(`"${target}" is not a valid URL.`);
  const path = url.pathname.replace(/\/((index|iframe)\.html)?$/, '');
  return { baseUrl: new URL(`${url.origin}${path}/`), [Symbol.dispose]: () => {} };
}

export async function fetchStories({ baseUrl, directory }: StorybookSource): Promise<StoryEntry[]> {
  let entries: (StoryEntry & { type: string })[];
  try {
    const signal = AbortSignal.timeout(INDEX_TIMEOUT_MS);
    const response = await fetch(new URL('index.json', baseUrl), { signal });
    if (!response.ok) throw new Error(`${response.status} ${await response.text()}`.slice(0, 500));
    const index = (await response.json()) as { entries?: Record<string, (typeof entries)[number]> };
    if (!index.entries) throw new Error('it has no "entries"');
    entries = Object.values(index.entries);
  } catch (error) {
    const { message } = ((error as Error).cause ?? error) as Error;
    throw new CommandError(
      `Cannot read index.json of ${directory ?? baseUrl.href} (${message || 'connection failed'}). ` +
        'Start or build a Storybook of version 8.6 or later.',
    );
  }
  return entries.filter(({ type }) => type === 'story');
}
