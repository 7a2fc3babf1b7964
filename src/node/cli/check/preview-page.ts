import { setTimeout as delay } from 'node:timers/promises';
import type { BrowserContext, Page, Request } from 'playwright';
import { getDistPath } from '../../dist-path';
import { CommandError } from '../command';
import type { ProbeGlobal } from './probe/protocol';
import { getRenderOutcome } from './render-outcome';
import type { RenderOutcome, StatesOutcome } from './types';

const POLL_INTERVAL_MS = 30;
/** A dev server compiles the preview on its first request. */
const LOAD_TIMEOUT_MS = 180_000;
/** How long to wait for Storybook to start after an uncaught error, which may be unrelated. */
const STARTUP_ERROR_TIMEOUT_MS = 10_000;
/** The state check limits each variant itself, so this only ends a page that froze. */
const STATE_CHECK_TIMEOUT_MS = 300_000;
const RESPONSE_TIMEOUT_MS = 5000;
const MAX_LOAD_ATTEMPT_COUNT = 3;
const AWAITED_RESOURCE_TYPES = new Set(['script', 'stylesheet', 'fetch', 'xhr']);

class TimeoutError extends Error {}

/** Playwright's `evaluate` has no timeout, and never returns from a page in an infinite loop. */
async function withTimeout<Result>(promise: Promise<Result>, timeoutMs: number): Promise<Result> {
  const { promise: timeout, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(
    () => reject(new TimeoutError(`no response in ${timeoutMs} ms`)),
    timeoutMs,
  );
  try {
    return await Promise.race([promise, timeout]);
  } finally {
    clearTimeout(timer);
  }
}

const getFirstLine = (error: unknown): string =>
  (error as Error).message.split('\n')[0].replace(/^page\.\w+: /, '');

/** One tab with Storybook's preview, which renders one story after another without reloading. */
export class PreviewPage {
  /** The number of stories that this tab has rendered. */
  renderCount = 0;
  /** False once a story has blocked Storybook, frozen the tab or left the page. */
  isUsable = true;
  private readonly pendingRequests = new Set<Request>();
  private hasNavigated = false;

  private constructor(readonly page: Page) {
    page.on('request', (request) => {
      if (AWAITED_RESOURCE_TYPES.has(request.resourceType())) this.pendingRequests.add(request);
    });
    page.on('requestfinished', (request) => this.pendingRequests.delete(request));
    page.on('requestfailed', (request) => this.pendingRequests.delete(request));
    page.on('domcontentloaded', () => (this.hasNavigated = true));
  }

  static async open(context: BrowserContext, baseUrl: URL): Promise<PreviewPage> {
    await context.clearCookies();
    const preview = new PreviewPage(await context.newPage());
    await preview.page.addInitScript({ path: getDistPath('check-probe.js') });
    for (let attempt = 1; ; attempt++) {
      try {
        await preview.load(baseUrl);
        return preview;
      } catch (error) {
        // Vite reloads the page when it discovers a dependency.
        if (attempt < MAX_LOAD_ATTEMPT_COUNT && /navigat/i.test(getFirstLine(error))) continue;
        throw new CommandError(`Storybook's preview did not start: ${getFirstLine(error)}`);
      }
    }
  }

  private async load(baseUrl: URL): Promise<void> {
    const { page } = this;
    const { promise: startupError, reject } = Promise.withResolvers<never>();
    page.once('pageerror', (error) => setTimeout(reject, STARTUP_ERROR_TIMEOUT_MS, error).unref());
    const start = async (): Promise<void> => {
      const url = new URL('iframe.html', baseUrl).href;
      await page.goto(url, { waitUntil: 'domcontentloaded', timeout: 0 });
      await page.evaluate(() => (globalThis as ProbeGlobal).recoilStageProbe!.initialize());
    };
    await withTimeout(Promise.race([start(), startupError]), LOAD_TIMEOUT_MS);
    this.hasNavigated = false;
  }

  async renderStory(id: string, timeoutMs: number, variantId?: string): Promise<RenderOutcome> {
    this.renderCount++;
    try {
      const outcome = await withTimeout(
        this.waitForOutcome(id, timeoutMs, variantId),
        timeoutMs + RESPONSE_TIMEOUT_MS,
      );
      this.isUsable = outcome.status !== 'timeout';
      return outcome;
    } catch (error) {
      this.isUsable = false;
      if (error instanceof TimeoutError) {
        return { status: 'timeout', error: 'The page stopped responding.' };
      }
      const hasNavigated = this.hasNavigated || /navigat/i.test(getFirstLine(error));
      const message = hasNavigated ? 'The story reloaded or left the page.' : getFirstLine(error);
      return { status: 'crashed', error: message };
    }
  }

  private async waitForOutcome(
    id: string,
    timeoutMs: number,
    variantId?: string,
  ): Promise<RenderOutcome> {
    const deadline = performance.now() + timeoutMs;
    let finishTime: number | undefined;
    this.pendingRequests.clear();
    await this.page.evaluate(
      (args) => (globalThis as ProbeGlobal).recoilStageProbe!.selectStory(...args),
      [id, variantId] as const,
    );
    for (;;) {
      await delay(POLL_INTERVAL_MS);
      const snapshot = await this.page.evaluate(() =>
        (globalThis as ProbeGlobal).recoilStageProbe!.getSnapshot(),
      );
      if (this.hasNavigated) throw new Error('The page navigated.');
      const now = performance.now();
      if (snapshot.isFinished) finishTime ??= now;
      const outcome = getRenderOutcome({
        snapshot,
        finishedMs: now - (finishTime ?? now),
        hasPendingRequests: this.pendingRequests.size > 0,
        hasTimedOut: now >= deadline,
      });
      if (outcome) return outcome;
    }
  }

  /** Checks every state of the story that was last rendered. */
  async checkStates(): Promise<StatesOutcome | undefined> {
    try {
      const report = this.page.evaluate(() =>
        (globalThis as ProbeGlobal).recoilStageProbe!.checkStates(),
      );
      return await withTimeout(report, STATE_CHECK_TIMEOUT_MS);
    } catch (error) {
      this.isUsable = false;
      return { status: 'failed', error: `The state check did not finish: ${getFirstLine(error)}` };
    }
  }

  /** Returns `undefined` if the page does not respond. */
  takeScreenshot(): Promise<Buffer | undefined> {
    return this.page
      .screenshot({ animations: 'disabled', timeout: RESPONSE_TIMEOUT_MS })
      .catch(() => undefined);
  }

  close(): Promise<void> {
    return this.page.close();
  }
}
