import { addMessagePrefix } from '../../../src/fixtures';
import { formatFinding, type Check, type FindingReport } from '../../../src/state-check';
import { findStory } from '../mounted-stories';
import type { CheckLevel } from '../parameters';
import { formatStoryLabel, isPortable, type StoryContext } from '../story-context';
import { createStoryReport, readCheckParameter } from './check-story';

interface Reporting {
  addReport(report: { type: string; version: number; status: string; result: unknown }): void;
}

function describeFailures(context: StoryContext, failures: FindingReport[]): string {
  const lines = failures.map((finding) => `  ${formatFinding(finding)}\n`);
  const [{ id }] = failures[0].variants;
  return addMessagePrefix(
    `The state check of ${formatStoryLabel(context)} failed:\n${lines.join('')}` +
      `To see a variant, open the story with &globals=recoilVariant:${id} in its URL. ` +
      'To skip one, list it in parameters.recoil.checkStates.skip.',
  );
}

function reportCheck(context: StoryContext, level: CheckLevel, check: Check): void {
  const { status, ...result } = createStoryReport(context, check);
  (context as { reporting?: Reporting }).reporting?.addReport({
    type: 'recoil-stage',
    version: 1,
    status: status === 'failed' && level !== 'error' ? 'warning' : status,
    result,
  });
  for (const warning of result.warnings) console.warn(addMessagePrefix(warning));
  if (status !== 'failed') return;

  const failures = result.findings.filter(({ isFailure }) => isFailure);
  const message = describeFailures(context, failures);
  const cause = check.results.find(({ id }) => id === failures[0].variants[0].id)?.error;
  if (level === 'error') throw new Error(message, { cause });
  console.warn(message);
}

/** Checks a story that runs as a test, if `parameters.recoil.checkStates` enables that. */
export function checkAsTest(context: StoryContext): Promise<void> | undefined {
  const story = isPortable(context) ? findStory(context) : undefined;
  const level = story ? readCheckParameter(context).level : 'off';
  if (!story || level === 'off') return undefined;
  return story.check({}).then(
    (check) => reportCheck(context, level, check),
    (error: Error) => {
      if (level === 'error') throw error;
      console.warn(error.message);
    },
  );
}
