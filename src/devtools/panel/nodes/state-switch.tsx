import React, { type ReactElement } from 'react';
import type { NodeState, ErrorPayload } from '../../protocol';
import { useDraft } from '../editors/use-draft';
import { color } from '../ui/palette';
import { Segmented, type Segment } from '../ui/segmented';

interface StateSwitchProps {
  name: string;
  /** `undefined` for an unread node, and for a family whose members have different states. */
  state: NodeState | undefined;
  onSwitch: (state: NodeState) => Promise<ErrorPayload | undefined>;
}

const SEGMENTS: Segment<NodeState>[] = [
  { value: 'value', label: 'Value' },
  { value: 'loading', label: 'Loading', tone: color.loading },
  { value: 'error', label: 'Error', tone: color.error },
];

export function StateSwitch({ name, state, onSwitch }: StateSwitchProps): ReactElement {
  const draft = useDraft(state, async (next: NodeState) => {
    // The row displays the error. On failure the switch only reverts to `state`.
    await onSwitch(next);
    return undefined;
  });
  return (
    <Segmented
      label={`State of ${name}`}
      segments={SEGMENTS}
      value={draft.value}
      onChange={draft.change}
    />
  );
}
