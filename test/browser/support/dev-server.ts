import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';

export interface DevStorybook {
  /** Pass it to `test.use({ baseURL })`, or go there yourself. */
  url: string;
  /** The directory of the story files, which a test may modify. */
  directory: string;
  /** Returns the location that Storybook last opened in the editor. */
  getOpenedLocation(): { file: string; line: number } | undefined;
  stop(): Promise<void>;
}

async function findFreePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A fake editor that logs its arguments: a file, a line and a column. */
const EDITOR = `#!/bin/sh
printf '%s\\n' "$@" > "$0.log"
`;

/** Runs `storybook dev` with only `files`, for features that a static build lacks. */
export async function startDevStorybook(
  files: Record<string, string>,
  configDir = 'test/storybook',
): Promise<DevStorybook> {
  // Inside the package, so that the files can import it by name. Vite does not watch .cache.
  const scratch = mkdtempSync(resolve('test/storybook/scratch-'));
  const directory = join(scratch, 'stories');
  mkdirSync(directory);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(directory, name), text);

  const editor = join(scratch, 'editor');
  writeFileSync(editor, EDITOR, { mode: 0o755 });
  const getOpenedLocation: DevStorybook['getOpenedLocation'] = () => {
    if (!existsSync(`${editor}.log`)) return undefined;
    const [file, line] = readFileSync(`${editor}.log`, 'utf8').split('\n');
    return { file: resolve(file), line: Number(line) };
  };

  const port = await findFreePort();
  const flags = `--ci --quiet --config-dir ${configDir} --host 127.0.0.1 --port ${port}`;
  const server = spawn(
    process.execPath,
    ['node_modules/.bin/storybook', 'dev', '--no-version-updates', ...flags.split(' ')],
    {
      env: {
        ...process.env,
        STORYBOOK_STORIES: join(directory, '*.stories.?sx'),
        CACHE_DIR: join(scratch, '.cache'),
        LAUNCH_EDITOR: editor,
      },
      stdio: ['ignore', 'ignore', 'inherit'],
    },
  );
  const exited = once(server, 'exit');
  const stop = async (): Promise<void> => {
    server.kill();
    await exited;
    rmSync(scratch, { recursive: true, force: true });
  };

  const url = `http://127.0.0.1:${port}/`;
  try {
    await expect(() => fetch(`${url}index.json`)).toPass({ timeout: 120_000 });
  } catch (error) {
    await stop();
    throw error;
  }
  return { url, directory, getOpenedLocation, stop };
}
