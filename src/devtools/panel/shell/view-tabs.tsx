import styled from '@emotion/styled';
import React, { type KeyboardEvent, type ReactElement } from 'react';
import { color } from '../ui/palette';
import { bareButton, GUTTER, NARROW } from '../ui/styles';

const VIEWS = ['Nodes', 'Graph', 'Timeline', 'Variants', 'Share'] as const;

export type View = (typeof VIEWS)[number];

interface ViewTabsProps {
  view: View;
  onView: (view: View) => void;
  /** The id of the element that shows the view. */
  controls: string;
}

const List = styled.div({
  display: 'flex',
  marginRight: 'auto',
  [NARROW]: { flex: '1 1 0', overflowX: 'auto', scrollbarWidth: 'none', paddingLeft: 8 },
});

const Tab = styled.button(bareButton, {
  height: 39,
  padding: `0 ${GUTTER}px`,
  color: color.muted,
  fontSize: 12,
  fontWeight: 700,
  '&:hover': { color: color.accent },
  '&[aria-selected="true"]': { color: color.accent, boxShadow: 'inset 0 -2px currentColor' },
  [NARROW]: { padding: '0 7px' },
});

export function ViewTabs({ view, onView, controls }: ViewTabsProps): ReactElement {
  const handleKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const index = VIEWS.indexOf(view);
    const moves: Partial<Record<string, number>> = {
      ArrowLeft: index - 1,
      ArrowRight: index + 1,
      Home: 0,
      End: -1,
    };
    const move = moves[event.key];
    // Storybook's own shortcuts are arrows with Alt.
    if (move === undefined || event.altKey) return;
    event.preventDefault();
    const next = (move + VIEWS.length) % VIEWS.length;
    onView(VIEWS[next]);
    event.currentTarget.querySelectorAll('button')[next].focus();
  };

  return (
    <List role="tablist" aria-label="Views" onKeyDown={handleKeyDown}>
      {VIEWS.map((name) => (
        <Tab
          key={name}
          type="button"
          role="tab"
          aria-selected={name === view}
          aria-controls={controls}
          tabIndex={name === view ? 0 : -1}
          onClick={() => onView(name)}
        >
          {name}
        </Tab>
      ))}
    </List>
  );
}
