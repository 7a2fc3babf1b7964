import type { Browser } from 'playwright';
import type { FindingGroup } from './findings';
import { PreviewPage } from './preview-page';
import { isFailure, type StoryEntry, type StoryResult } from './types';

export interface RunOptions {
  baseUrl: URL;
  timeoutMs: number;
  workerCount: number;
  takesScreenshots: boolean;
  checksStates: boolean;
  onResult(result: StoryResult): void;
}

const VIEWPORT = { width: 1280, height: 720 };

/** Calls `runWorker` up to `workerCount` times, with one queue that all calls share. */
async function runInParallel<Item>(
  items: Item[],
  workerCount: number,
  runWorker: (queue: Iterable<Item>) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  await Promise.all(items.slice(0, workerCount).map(() => runWorker(queue)));
}

/** Renders the first variant of each group, as its link does, and sets the group's `screenshot`. */
export function takeFindingScreenshots(
  browser: Browser,
  groups: FindingGroup[],
  { baseUrl, timeoutMs, workerCount }: RunOptions,
): Promise<void> {
  return runInParallel(groups, workerCount, async (queue) => {
    await using context = await browser.newContext({ viewport: VIEWPORT });
    let page: PreviewPage | undefined;
    for (const group of queue) {
      if (!page?.isUsable) {
        await page?.close();
        page = await PreviewPage.open(context, baseUrl);
      }
      const [{ story, finding }] = group.occurrences;
      await page.renderStory(story.id, timeoutMs, finding.variants[0].id);
      group.screenshot = await page.takeScreenshot();
    }
  });
}

/**
 * Renders the stories of `queue` in one tab, since a reload costs more than most stories. To keep
 * one story from affecting another, a failure counts only in a new tab, and so does `empty` after
 * a failure. A tab that timed out is closed.
 */
async function checkQueue(
  browser: Browser,
  queue: Iterable<StoryEntry>,
  options: RunOptions,
): Promise<void> {
  await using context = await browser.newContext({ viewport: VIEWPORT });
  let preview: PreviewPage | undefined;
  let hasTabFailed = false;

  async function checkStory(story: StoryEntry): Promise<StoryResult> {
    const page = (preview ??= await PreviewPage.open(context, options.baseUrl));
    const outcome = await page.renderStory(story.id, options.timeoutMs);
    const needsRetry = isFailure(outcome)
      ? page.renderCount > 1
      : hasTabFailed && outcome.status === 'empty';
    const screenshot =
      options.takesScreenshots && !needsRetry ? await page.takeScreenshot() : undefined;
    const states =
      options.checksStates && !needsRetry && !isFailure(outcome)
        ? await page.checkStates()
        : undefined;
    hasTabFailed ||= isFailure(outcome);
    if (needsRetry || !page.isUsable) {
      preview = undefined;
      hasTabFailed = false;
      await page.close();
    }
    return needsRetry ? checkStory(story) : { story, ...outcome, screenshot, states };
  }

  for (const story of queue) options.onResult(await checkStory(story));
}

/** Returns the results in the order of `stories`. */
export async function runStories(
  browser: Browser,
  stories: StoryEntry[],
  options: RunOptions,
): Promise<StoryResult[]> {
  const results = new Map<StoryEntry, StoryResult>();
  const onResult = (result: StoryResult): void => {
    results.set(result.story, result);
    options.onResult(result);
  };
  await runInParallel(stories, options.workerCount, (queue) =>
    checkQueue(browser, queue, { ...options, onResult }),
  );
  return stories.map((story) => results.get(story)!);
}
