import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { Editable, Operation } from '../../protocol';
import { color, createTint } from '../ui/palette';
import { focusRing, invisibleInput } from '../ui/styles';
import { useDraft } from './use-draft';

const Switch = styled.span({
  position: 'relative',
  display: 'grid',
  flex: 'none',
  placeItems: 'center',
  width: 26,
  height: 'var(--field-height, 28px)',
  '&& input': { ...invisibleInput, minHeight: 0 },
  span: { width: 20, padding: 2, borderRadius: 6, background: createTint(color.muted, 70) },
  'span::before': {
    content: '""',
    display: 'block',
    width: 8,
    height: 8,
    borderRadius: '50%',
    background: color.surface,
  },
  'input:checked + span': {
    background: createTint(color.accent, 70),
    '&::before': { marginLeft: 8 },
  },
  'input:focus-visible + span': { ...focusRing, outlineOffset: 1 },
});

interface PresenceSwitchProps extends Pick<Editable, 'empty'> {
  name: string;
  operate: (operation: Operation) => Promise<unknown>;
}

/** Toggles an optional value between present and `null` or absent, as its type allows. */
export function PresenceSwitch({ name, empty, operate }: PresenceSwitchProps): ReactElement {
  const draft = useDraft(!empty, async (on: boolean) => {
    await operate({ type: on ? 'fill' : 'clear' });
    return undefined;
  });
  return (
    <Switch title={empty ? 'Give it a value' : 'Leave it without a value'}>
      <input
        type="checkbox"
        role="switch"
        data-presence
        aria-label={`${name} has a value`}
        checked={draft.value}
        onChange={({ target }) => draft.change(target.checked)}
      />
      <span />
    </Switch>
  );
}
