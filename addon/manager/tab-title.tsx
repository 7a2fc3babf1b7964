import React, { type ReactElement } from 'react';
import { Badge } from 'storybook/internal/components';
import { useStorybookApi } from 'storybook/manager-api';
import { PANEL_ID, useSelectedStory } from './story-sessions';
import { useObservable, type SessionRegistry } from '../../src/devtools/panel';

export function TabTitle(props: { registry: SessionRegistry }): ReactElement {
  const { session } = useSelectedStory(props.registry);
  const edits = useObservable(session?.summary)?.edits ?? 0;
  const selected = useStorybookApi().getSelectedPanel() === PANEL_ID;
  return (
    <div style={{ display: 'flex', alignItems: 'center', gap: 6 }}>
      <span>State</span>
      {edits > 0 && (
        <Badge compact status={selected ? 'active' : 'neutral'}>
          {edits}
        </Badge>
      )}
    </div>
  );
}
