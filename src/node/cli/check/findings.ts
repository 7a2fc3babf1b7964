import type { FindingReport } from '../../../state-check';
import { joinTruncated } from '../../../values';
import type { StoryEntry, StoryResult } from './types';

/** The findings of several stories that have one cause. */
export interface FindingGroup {
  /** The finding of the first story, which the screenshot shows. */
  finding: FindingReport;
  occurrences: { story: StoryEntry; finding: FindingReport }[];
  screenshot?: Buffer;
}

const MAX_LISTED_VARIANT_COUNT = 3;

/** Ids, numbers and URLs differ between stories. The number of a minified React error does not. */
export const maskVariableText = (text: string): string =>
  text.replace(/https?:\/\/\S+|(?<![#\w])[\w-]*\d[\w-]*/g, '*');

/** Only some descriptions identify the code at fault. For the others, the target is part of the cause. */
function getCauseKey(finding: FindingReport): string {
  const { verdict, description, component, isFailure, isInWrapper, variants } = finding;
  const isSpecific = component || isInWrapper || verdict === 'malformed';
  const target = isSpecific ? '' : variants[0].name.replace(/\(.*\)/s, '');
  return [verdict, isFailure, maskVariableText(description), target].join();
}

/** Groups the findings of all stories by cause, with failures first. */
export function groupFindings(results: StoryResult[]): FindingGroup[] {
  const occurrences = results.flatMap(({ story, states }) =>
    states && 'findings' in states ? states.findings.map((finding) => ({ story, finding })) : [],
  );
  return [...Map.groupBy(occurrences, ({ finding }) => getCauseKey(finding)).values()]
    .map((group) => ({ finding: group[0].finding, occurrences: group }))
    .sort((first, second) => Number(second.finding.isFailure) - Number(first.finding.isFailure));
}

export const formatVariantNames = ({ variants }: FindingReport): string =>
  joinTruncated(
    variants.map(({ name }) => name),
    MAX_LISTED_VARIANT_COUNT,
  );
