import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { VariantCheckResult, Variant } from '../../protocol';
import { color, createTint } from '../ui/palette';

/** Most severe first. */
const VERDICTS = {
  crashed: {
    tone: color.error,
    meaning: 'No error boundary caught the error, or a different error was thrown.',
  },
  suspended: {
    tone: color.loading,
    meaning: 'No Suspense boundary in the story caught the suspension.',
  },
  timeout: { tone: color.error, meaning: 'Did not settle before the timeout.' },
  malformed: { tone: color.error, meaning: 'Shows text such as "undefined" or "NaN".' },
  swallowed: { tone: color.loading, meaning: 'The failure looks like nothing, loading or empty.' },
  unchanged: { tone: color.fixture, meaning: 'Rendered the same output as the baseline.' },
  handled: { tone: color.value, meaning: 'Rendered different output without an error.' },
  'left out': { tone: color.muted, meaning: 'Was not checked.' },
  cancelled: { tone: color.loading, meaning: 'Was not checked, because the check was cancelled.' },
  waiting: { tone: color.muted, meaning: 'Has not been checked yet.' },
} satisfies Record<VariantCheckResult['verdict'], unknown>;

export const VERDICT_ORDER = Object.keys(VERDICTS) as VariantCheckResult['verdict'][];

export type CheckedVariant = Variant & { finding: VariantCheckResult };

export function sortBySeverity(variants: readonly Variant[]): CheckedVariant[] {
  // Of one verdict, the variants that show a problem come first.
  const getSeverityRank = ({ finding }: CheckedVariant): number =>
    VERDICT_ORDER.indexOf(finding.verdict) * 2 + Number(finding.findingIndex === undefined);
  const checked = variants.filter((variant): variant is CheckedVariant => !!variant.finding);
  return checked.sort((a, b) => getSeverityRank(a) - getSeverityRank(b));
}

export const getExplanation = ({ verdict, detail }: VariantCheckResult): string =>
  detail ?? VERDICTS[verdict].meaning;

const Pill = styled.span({
  flex: 'none',
  padding: '1px 8px',
  borderRadius: 10,
  fontSize: 12,
  fontWeight: 700,
  lineHeight: '18px',
  textAlign: 'center',
  whiteSpace: 'nowrap',
});

export function VerdictBadge(props: {
  verdict: VariantCheckResult['verdict'];
  count?: number;
}): ReactElement {
  const { verdict, count } = props;
  const { tone, meaning } = VERDICTS[verdict];
  return (
    <Pill title={meaning} style={{ color: tone, background: createTint(tone) }}>
      {count === undefined ? verdict : `${count} ${verdict}`}
    </Pill>
  );
}
