import type { API } from 'storybook/manager-api';
import type { CheckReport } from '../../../src/devtools/protocol';
import { CheckFrame } from './check-frame';

export type StoryStatus = CheckReport['status'];

export interface StoryOutcome {
  storyId: string;
  status: StoryStatus;
  description: string;
  /** The variant that shows the first finding. */
  variantId?: string;
}

export interface CheckAllState {
  isRunning: boolean;
  storyCount: number;
  outcomes: StoryOutcome[];
}

function summarizeReport(storyId: string, report: CheckReport | undefined): StoryOutcome {
  if (!report) return { storyId, status: 'warning', description: 'The story has no stage.' };
  // Every story has the wrapper's findings, so its own come first.
  const problems = report.findings.toSorted(
    (a, b) => Number(!!a.isInWrapper) - Number(!!b.isInWrapper) || +b.isFailure - +a.isFailure,
  );
  const lines = problems.map(
    ({ variants, verdict, description }) => `${variants[0].name}: ${verdict}. ${description}`,
  );
  const description =
    [...lines, ...report.warnings].join('\n') || `${report.results.length} variants passed.`;
  return { storyId, status: report.status, description, variantId: problems[0]?.variants[0].id };
}

function listStoryIds(api: API): string[] {
  const entries = Object.values(api.getIndex()?.entries ?? {});
  return entries.filter(({ type }) => type === 'story').map(({ id }) => id);
}

/** Checks every story of this Storybook, and calls `onChange` after each one. */
export async function checkAllStories(
  api: API,
  signal: AbortSignal,
  onChange: (state: CheckAllState) => void,
): Promise<void> {
  const storyIds = listStoryIds(api);
  const outcomes: StoryOutcome[] = [];
  const notifyChange = (isRunning: boolean): void =>
    onChange({ isRunning, storyCount: storyIds.length, outcomes: [...outcomes] });
  let frame: CheckFrame | undefined;
  notifyChange(true);
  for (const storyId of storyIds) {
    let outcome: StoryOutcome;
    try {
      frame ??= await CheckFrame.open();
      outcome = summarizeReport(storyId, await frame.checkStory(storyId, signal));
    } catch (error) {
      outcome = { storyId, status: 'failed', description: (error as Error).message };
      // A story that crashed may have broken the page for the next one.
      frame?.close();
      frame = undefined;
    }
    if (signal.aborted) break;
    outcomes.push(outcome);
    notifyChange(true);
  }
  frame?.close();
  notifyChange(false);
}
