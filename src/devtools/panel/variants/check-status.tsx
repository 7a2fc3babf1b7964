import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { Variant } from '../../protocol';
import { color } from '../ui/palette';
import { VERDICT_ORDER, VerdictBadge, sortBySeverity } from './verdicts';

const Line = styled.span({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 6,
  color: color.muted,
  fontSize: 12,
  progress: { width: 120, accentColor: color.accent },
});

interface Props {
  variants: readonly Variant[];
  isChecking: boolean;
}

/** Shows the progress of a check, or the number of variants with each verdict. */
export function CheckStatus({ variants, isChecking }: Props): ReactElement {
  const verdicts = sortBySeverity(variants).map(({ finding }) => finding.verdict);
  const countVerdicts = (verdict: string): number =>
    verdicts.filter((candidate) => candidate === verdict).length;
  const done = verdicts.length - countVerdicts('waiting');
  const hasBegun = done < verdicts.length;
  return (
    <Line>
      {isChecking && (
        <>
          <progress
            aria-label="Checked states"
            max={verdicts.length}
            value={hasBegun ? done : undefined}
          />
          {hasBegun ? `${done} of ${verdicts.length}` : 'Finding the story’s dependencies…'}
        </>
      )}
      <Line role="status">
        {!isChecking && countVerdicts('cancelled') > 0 && 'Incomplete:'}
        {!isChecking &&
          VERDICT_ORDER.filter(countVerdicts).map((verdict) => (
            <VerdictBadge key={verdict} verdict={verdict} count={countVerdicts(verdict)} />
          ))}
      </Line>
    </Line>
  );
}
