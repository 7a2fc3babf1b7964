import styled from '@emotion/styled';
import React, { useEffect, type ReactElement } from 'react';
import type { Row } from '../../protocol';
import { useSession } from '../session/session-context';
import { KindIcon } from '../ui/kind-icon';
import { formatCount } from '../ui/messages';
import { color, stateFill } from '../ui/palette';
import { useReveal } from '../ui/selection';
import { bareButton, ellipsis } from '../ui/styles';
import type { Box } from './graph';
import { BOX_HEIGHT, type BoxPosition } from './layout';

interface GraphBoxProps {
  box: Box;
  position: BoxPosition;
  hiddenNeighborCount: number;
  isCenter: boolean;
  selected: boolean;
  revealing: boolean;
  onRevealed: () => void;
  onOpen: (box: Box) => void;
  onShowMore: (box: Box) => void;
  onHover: (box: Box | undefined) => void;
}

export const STATE_LABELS = {
  error: 'Failed',
  loading: 'Loading',
  value: 'Value',
  unread: 'Not read',
};

/** A stack shows the first of these states that any of its members has. */
const STATES_BY_PRIORITY = Object.keys(STATE_LABELS) as Row['state'][];

const MAX_LISTED_NAMES = 8;
const MORE_WIDTH = 46;

/**
 * The layout is computed before text can be measured. A longer label is truncated with an ellipsis.
 */
export function estimateBoxWidth({ label }: Box, hiddenNeighborCount: number): number {
  return (
    Math.min(Math.round(label.length * 6.5) + 42, 240) + (hiddenNeighborCount > 0 ? MORE_WIDTH : 0)
  );
}

const Frame = styled.div({
  position: 'absolute',
  display: 'flex',
  height: BOX_HEIGHT,
  border: '1px solid color-mix(in srgb, var(--tone) 75%, transparent)',
  borderRadius: 6,
  background: `color-mix(in srgb, var(--tone) 9%, ${color.surface})`,
  fontSize: 12,
  fontWeight: 700,
  '&[data-replaced]': { borderStyle: 'dashed', borderColor: 'var(--tone)' },
  '&[data-stack]': { boxShadow: `4px 4px 0 -1px ${color.surface}, 4px 4px 0 0 var(--tone)` },
  '&:hover, &[data-selected]': { outline: `2px solid ${color.accent}`, outlineOffset: 1 },
});

const Label = styled.button(bareButton, {
  display: 'flex',
  flex: 1,
  alignItems: 'center',
  gap: 6,
  minWidth: 0,
  padding: '0 4px 0 9px',
  borderRadius: 5,
  scrollMargin: '60px 120px',
  span: ellipsis,
});

const More = styled.button(bareButton, {
  flex: 'none',
  width: MORE_WIDTH,
  borderLeft: `1px solid ${color.border}`,
  color: color.accent,
  fontSize: 11,
  textAlign: 'center',
});

function formatNeighborList(verb: string, boxes: ReadonlySet<Box>): string {
  if (boxes.size === 0) return '';
  const names = [...boxes].slice(0, MAX_LISTED_NAMES).map(({ label }) => label);
  const rest = boxes.size - names.length;
  return `\n${verb} ${names.join(', ')}${rest > 0 ? ` and ${formatCount(rest, 'other')}` : ''}.`;
}

export function GraphBox(props: GraphBoxProps): ReactElement {
  const { box, position, hiddenNeighborCount, isCenter, onHover } = props;
  const store = useSession().rows;
  const ref = useReveal<HTMLButtonElement>(props.revealing, props.onRevealed);
  useEffect(() => {
    if (isCenter) ref.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [ref, isCenter, position]);

  const rows = store.getRows(box.rows);
  const kind = rows.at(0)?.kind ?? 'unknown';
  const state =
    STATES_BY_PRIORITY.find((candidate) => rows.some((row) => row.state === candidate)) ?? 'unread';
  const replaced = rows.some((row) => row.replaced);
  const description = [STATE_LABELS[state], kind, ...(replaced ? ['replaced'] : [])].join(', ');

  return (
    <Frame
      style={{
        left: position.x,
        top: position.y,
        width: position.width,
        ['--tone' as string]: stateFill[state],
      }}
      data-replaced={replaced || undefined}
      data-stack={box.rows.length > 1 || undefined}
      data-selected={props.selected || undefined}
      onPointerEnter={() => onHover(box)}
      onPointerLeave={() => onHover(undefined)}
      onFocus={() => onHover(box)}
      onBlur={() => onHover(undefined)}
    >
      <Label
        ref={ref}
        type="button"
        title={`${description}.${formatNeighborList('Reads', box.reads)}${formatNeighborList('Read by', box.readers)}`}
        aria-current={props.selected || undefined}
        onClick={() => props.onOpen(box)}
      >
        <KindIcon kind={kind} state={state} />
        <span>{box.label}</span>
      </Label>
      {hiddenNeighborCount > 0 && (
        <More
          type="button"
          aria-label={`${isCenter ? 'Next neighbours of' : 'Centre on'} ${box.label}`}
          title={`${formatCount(hiddenNeighborCount, 'more neighbour')}. ${isCenter ? 'Show the next.' : 'Centre the graph here.'}`}
          onClick={() => {
            // Move the focus first: this button unmounts if all neighbors of the new center are
            // drawn.
            if (!isCenter) ref.current?.focus();
            props.onShowMore(box);
          }}
        >
          +{hiddenNeighborCount}
        </More>
      )}
    </Frame>
  );
}
