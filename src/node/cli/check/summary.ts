import { formatCount } from '../command';
import { formatVariantNames, maskVariableText, type FindingGroup } from './findings';
import { isFailure, STORY_STATUSES, type StoryResult, type StoryStatus } from './types';

export interface FailureGroup {
  status: StoryStatus;
  /** The error of the group's first story. */
  error: string;
  results: StoryResult[];
}

const MAX_LISTED_STORY_COUNT = 10;

const getCauseKey = ({ status, error = '' }: StoryResult): string =>
  `${status} ${maskVariableText(error.split('\n')[0])}`;

/** Groups the failed stories by cause, with the largest group first. */
export function groupFailures(results: StoryResult[]): FailureGroup[] {
  return [...Map.groupBy(results.filter(isFailure), getCauseKey).values()]
    .map((group) => ({ status: group[0].status, error: group[0].error ?? '', results: group }))
    .sort((first, second) => second.results.length - first.results.length);
}

export function formatTotals(results: StoryResult[]): string {
  const resultsByStatus = Map.groupBy(results, ({ status }) => status);
  const counts = STORY_STATUSES.toReversed()
    .filter((status) => resultsByStatus.has(status))
    .map((status) => `${resultsByStatus.get(status)!.length} ${status}`);
  return `${formatCount(results.length, 'story', 'stories')}: ${counts.join(', ')}.`;
}

function formatBlock(heading: string, lines: string[]): string {
  const restCount = lines.length - MAX_LISTED_STORY_COUNT;
  const lastLine = restCount > 0 ? [`and ${restCount} more`] : [];
  return [heading, ...lines.slice(0, MAX_LISTED_STORY_COUNT), ...lastLine].join('\n  ');
}

const formatGroup = ({ status, error, results }: FailureGroup): string =>
  formatBlock(
    `${results.length} ${status}: ${error.split('\n')[0]}`,
    results.map(({ story }) => story.id),
  );

const formatFindingGroup = ({ finding: first, occurrences }: FindingGroup): string =>
  formatBlock(
    `${first.isFailure ? 'error' : 'warning'}: ${first.verdict}. ${first.description}`,
    occurrences.map(({ story, finding }) => `${story.id}: ${formatVariantNames(finding)}`),
  );

/** Returns each reason why a state check is incomplete, with the stories that it applies to. */
export function groupWarnings(results: StoryResult[]): [string, StoryResult[]][] {
  const occurrences = results.flatMap((result) => {
    const { states } = result;
    const warnings = !states ? [] : 'error' in states ? [states.error] : states.warnings;
    return warnings.map((warning) => ({ warning, result }));
  });
  return [...Map.groupBy(occurrences, ({ warning }) => warning)].map(([warning, group]) => [
    warning,
    group.map(({ result }) => result),
  ]);
}

/** Returns `undefined` if no state check ran. */
export function formatStateTotals(results: StoryResult[]): string | undefined {
  const statuses = results.flatMap(({ states }) => states?.status ?? []);
  if (statuses.length === 0) return undefined;
  const countStatus = (status: string): number =>
    statuses.filter((other) => other === status).length;
  return (
    `States: ${countStatus('passed')} passed, ${countStatus('warning')} with warnings, ${countStatus('failed')} failed, ` +
    `${results.length - statuses.length} not checked.`
  );
}

export function formatSummary(results: StoryResult[], findings: FindingGroup[]): string {
  const totals = [formatTotals(results), formatStateTotals(results) ?? []].flat().join('\n');
  return [
    ...groupFailures(results).map(formatGroup),
    ...findings.map(formatFindingGroup),
    ...groupWarnings(results).map(([warning, group]) =>
      formatBlock(
        warning,
        group.map(({ story }) => story.id),
      ),
    ),
    totals,
  ].join('\n\n');
}

export function formatJson(results: StoryResult[]): string {
  const stories = results.map(({ story, status, error, states }) => {
    if (!states || 'error' in states)
      return { id: story.id, status, error: error ?? states?.error };
    const { results: variants, findings, warnings } = states;
    return { id: story.id, status, variants, findings, warnings };
  });
  return JSON.stringify({ stories }, null, 2);
}
