import styled from '@emotion/styled';
import React, { memo, type ReactElement } from 'react';
import type { Row } from '../../protocol';
import { useObservable } from '../session/observable';
import { useCommandRunner, useSession } from '../session/session-context';
import { EMPTY_COUNTS, type StatusCounts } from '../session/status-counts';
import { ChevronDownIcon, ChevronRightIcon } from '../ui/icons';
import { formatCount, Muted, ErrorMessage } from '../ui/messages';
import { color } from '../ui/palette';
import { bareButton } from '../ui/styles';
import { Kind, RowFrame, Name, NameCell, SourceCell, StateCell, ValueCell } from './columns';
import type { FamilyExpansion } from './list-items';
import { RowActions } from './row-actions';
import { StateSwitch } from './state-switch';

interface FamilyRowProps extends FamilyExpansion {
  family: string;
  kind: Row['kind'];
  position: number;
  onToggleExpanded: (family: string, isExpanded: boolean) => void;
  onShowIdle: (family: string, isShown: boolean) => void;
}

const Disclosure = styled.button(bareButton, {
  display: 'flex',
  alignItems: 'center',
  gap: 7,
  minWidth: 0,
  height: 28,
  borderRadius: 4,
  svg: { flex: 'none', margin: '0 -1px' },
});

const IdleToggle = styled.button(bareButton, {
  marginLeft: 10,
  borderRadius: 4,
  color: color.accent,
  fontSize: 12,
  whiteSpace: 'nowrap',
  '&:hover': { textDecoration: 'underline' },
});

const STATES = ['value', 'loading', 'error'] as const;

function describeMembers(counts: StatusCounts): string {
  const entries: [number, string][] = [
    [counts.loading, 'loading'],
    [counts.error, 'failed'],
    [counts.edited, 'edited'],
    [counts.flagged, 'flagged'],
  ];
  return [
    formatCount(counts.rows, 'member'),
    ...entries
      .filter(([amount]) => amount > 0)
      .map(([amount, word]) => formatCount(amount, word, word)),
  ]
    .map((text) => text.replace(' ', '\u00a0'))
    .join(' · ');
}

/** The header row of a family. Its controls switch, refresh or restore all members. */
export const FamilyRow = memo(function FamilyRow(props: FamilyRowProps): ReactElement {
  const { family, kind, isExpanded, hiddenCount } = props;
  const counts = useObservable(useSession().rows.getFamilyCounts(family)) ?? EMPTY_COUNTS;
  const { run, problem } = useCommandRunner();
  const readCount = counts.rows - counts.unread;
  const kindLabel = kind === 'unknown' ? 'family' : `${kind} family`;
  const commonState = STATES.find((state) => readCount > 0 && counts[state] === readCount);

  return (
    <RowFrame
      role="row"
      aria-label={family}
      aria-rowindex={props.position}
      tabIndex={-1}
      data-family
    >
      <NameCell role="rowheader">
        <Disclosure
          type="button"
          aria-label={`Members of ${family}`}
          aria-description={kindLabel}
          aria-expanded={isExpanded}
          onClick={() => props.onToggleExpanded(family, !isExpanded)}
        >
          {isExpanded ? <ChevronDownIcon /> : <ChevronRightIcon />}
          <Name title={family}>{family}</Name>
          <Kind>{kindLabel}</Kind>
        </Disclosure>
      </NameCell>
      <SourceCell role="cell" />
      <StateCell role="cell">
        <StateSwitch
          name={family}
          state={commonState}
          onSwitch={(state) => run({ type: 'switch', target: { family }, state })}
        />
      </StateCell>
      <ValueCell role="cell" style={{ paddingTop: 5 }}>
        <Muted>{describeMembers(counts)}</Muted>
        {counts.idle > 0 && (
          <IdleToggle
            type="button"
            title={`Members of ${family} that nothing reads any more`}
            onClick={() => props.onShowIdle(family, hiddenCount > 0)}
          >
            {hiddenCount > 0
              ? `Show ${hiddenCount.toLocaleString('en')} out of use`
              : 'Hide those out of use'}
          </IdleToggle>
        )}
        <ErrorMessage problem={problem} />
      </ValueCell>
      <RowActions
        name={family}
        target={{ family }}
        run={run}
        restorable={counts.restorable > 0}
        refreshable={kind === 'selector'}
      />
    </RowFrame>
  );
});
