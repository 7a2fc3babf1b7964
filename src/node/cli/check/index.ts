import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import {
  CommandError,
  createUsageError,
  parseArguments,
  type Command,
  type CommandContext,
} from '../command';
import { launchBrowser } from './browser';
import { groupFindings } from './findings';
import { prepareReportDirectory, writeHtmlReport } from './html-report';
import { runStories, takeFindingScreenshots, type RunOptions } from './run-stories';
import { fetchStories, openStorybook } from './storybook-source';
import { formatJson, formatSummary } from './summary';
import { isFailure } from './types';

const HELP = `Usage: recoil-stage check <url or directory> [options]

Opens each story of a running or static Storybook in headless Chromium, with the
project's own Playwright. Set CHROME_PATH to use another Chrome or Chromium.

Options:
      --states              Also check each story's loading, failed and size variants.
      --report <directory>  Write an HTML page with a screenshot of each story.
      --json                Print { stories: [{ id, status, error?, variants? }] }.
      --filter <text>       Check only stories whose id contains the text. Repeatable.
      --timeout <ms>        The time limit for one story. Default: 15000.
      --workers <count>     The number of tabs. Default: one per core, at most 4.
  -h, --help                Show this text.

Exit codes:
  0  Every story is rendered or empty.
  1  A story is crashed, suspended or timeout, or its state check failed.
  2  The arguments are invalid, or Storybook or the browser is unavailable.`;

const OPTIONS = {
  states: { type: 'boolean', default: false },
  report: { type: 'string' },
  json: { type: 'boolean' },
  filter: { type: 'string', multiple: true },
  timeout: { type: 'string', default: '15000' },
  workers: { type: 'string', default: String(Math.min(4, availableParallelism())) },
} as const;

function parsePositiveInteger(option: string, text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw createUsageError('check', `--${option} must be a positive integer, not "${text}".`);
}

async function runCheck(args: string[], { root, output }: CommandContext): Promise<number> {
  const { values, positionals } = parseArguments('check', args, OPTIONS);
  if (positionals.length !== 1) {
    throw createUsageError('check', 'Pass one URL or directory of a Storybook.');
  }
  if (values.report === '') throw createUsageError('check', '--report needs a directory.');
  const timeoutMs = parsePositiveInteger('timeout', values.timeout);
  const workerCount = parsePositiveInteger('workers', values.workers);
  const reportDirectory = values.report && resolve(root, values.report);

  using source = await openStorybook(positionals[0], root);
  const stories = (await fetchStories(source)).filter(
    ({ id }) => values.filter?.some((text) => id.includes(text.toLowerCase())) ?? true,
  );
  if (stories.length === 0) {
    throw new CommandError(
      `${positionals[0]} has no story${values.filter ? ' that matches --filter' : ''}.`,
    );
  }
  if (reportDirectory) prepareReportDirectory(reportDirectory);

  await using browser = await launchBrowser(root);
  let finishedCount = 0;
  const runOptions: RunOptions = {
    baseUrl: source.baseUrl,
    timeoutMs,
    workerCount,
    checksStates: values.states,
    takesScreenshots: Boolean(reportDirectory),
    onResult: ({ story, status, states }) =>
      output.error(
        `[${++finishedCount}/${stories.length}] ${status} ${story.id}${states ? `, states: ${states.status}` : ''}`,
      ),
  };
  const results = await runStories(browser, stories, runOptions);
  const findings = groupFindings(results);

  output.log(values.json ? formatJson(results) : formatSummary(results, findings));
  if (reportDirectory) {
    await takeFindingScreenshots(browser, findings, runOptions);
    output.error(`Wrote ${writeHtmlReport(reportDirectory, results, findings, source)}`);
  }
  if (results.some((result) => isFailure(result) || result.states?.status === 'failed')) return 1;
  if (values.states && !results.some(({ states }) => states)) {
    throw new CommandError(
      '--states checked nothing, because no story has a stage. Run "recoil-stage init" to add the addon.',
    );
  }
  return 0;
}

export const checkCommand: Command = {
  summary: 'Render every story of a Storybook and report those that fail.',
  help: HELP,
  run: runCheck,
};
