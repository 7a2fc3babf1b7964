import type { Page } from '@playwright/test';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { createServer, type InlineConfig } from 'vite';
import { startApi } from '../../../stories/server/api.ts';
import { getPanel } from './panel';

// The built plugin: Playwright would resolve `recoil-stage/vite` to the source, by the tsconfig's paths.
export { default as recoilStage } from '../../../dist/vite.js';

export interface RunningApp {
  url: string;
  /** Vite's root: a copy of the example app. */
  directory: string;
  stopApi(): Promise<void>;
  stop(): Promise<void>;
}

/** Serves a copy of the example app with its API. `files` are added to the copy. */
export async function startApp(
  config: InlineConfig,
  files: Record<string, string> = {},
): Promise<RunningApp> {
  // Inside the package, so that the files can import it by name.
  const directory = mkdtempSync(resolve('test/storybook/scratch-'));
  for (const path of ['app', 'index.html'])
    cpSync(join('stories', path), join(directory, path), { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(directory, path), text);

  const api = await startApi(0);
  const proxy = { '/api': `http://127.0.0.1:${(api.address() as AddressInfo).port}` };
  const vite = await createServer({
    ...config,
    configFile: false,
    root: directory,
    cacheDir: join(directory, '.cache'),
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, proxy },
  });
  await vite.listen();

  const stopApi = async (): Promise<void> => {
    if (!api.listening) return;
    api.close().closeAllConnections();
    await once(api, 'close');
  };
  const stop = async (): Promise<void> => {
    await vite.close();
    await stopApi();
    rmSync(directory, { recursive: true, force: true });
  };
  return { url: vite.resolvedUrls!.local[0], directory, stopApi, stop };
}

export async function openDrawer(page: Page) {
  await page.getByRole('button', { name: 'Open state devtools' }).click();
  const panel = getPanel(page);
  await panel.getByRole('tablist').waitFor();
  return panel;
}

export async function saveRecording(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name: 'Save recording' }).click();
  await page.getByRole('textbox', { name: 'Recording name' }).fill(name);
  await page.keyboard.press('Enter');
}
