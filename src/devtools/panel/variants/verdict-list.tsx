import styled from '@emotion/styled';
import React, { type ComponentProps, type ReactElement } from 'react';
import type { CommandRunner } from '../session/session-context';
import { stripPackagePrefix } from '../ui/messages';
import { color, createTint } from '../ui/palette';
import { bareButton, GUTTER, NARROW } from '../ui/styles';
import { getExplanation, VerdictBadge, type CheckedVariant } from './verdicts';

const List = styled.ol({
  margin: 0,
  padding: 0,
  listStyle: 'none',
  '> li': { borderBottom: `1px solid ${color.border}` },
});

const Line = styled.button({
  ...bareButton,
  display: 'grid',
  gridTemplateColumns: '84px minmax(0, 260px) minmax(0, 1fr)',
  alignItems: 'baseline',
  gap: '2px 12px',
  width: '100%',
  padding: `6px ${GUTTER}px`,
  color: color.muted,
  overflowWrap: 'anywhere',
  strong: { color: color.text, fontWeight: 700 },
  '&:hover': { background: color.sunken },
  '&[aria-pressed=true]': {
    background: createTint(color.accent),
    boxShadow: `inset 3px 0 ${color.accent}`,
  },
  [NARROW]: {
    gridTemplateColumns: '84px minmax(0, 1fr)',
    '> :last-child': { gridColumn: 2 },
  },
});

const SameCause = styled.div({
  display: 'flex',
  flexWrap: 'wrap',
  gap: '2px 10px',
  padding: `0 ${GUTTER}px 6px ${GUTTER + 96}px`,
  color: color.muted,
  fontSize: 12,
  button: { ...bareButton, textDecoration: 'underline' },
  'button[aria-pressed=true]': { color: color.accent },
});

/** Lists each finding once. A click applies a variant, and a second click removes it. */
export function VerdictList(
  props: { checked: CheckedVariant[] } & Pick<CommandRunner, 'run'>,
): ReactElement {
  const { checked, run } = props;
  const groups = new Map<number | string, CheckedVariant[]>();
  for (const variant of checked) {
    const key = variant.finding.findingIndex ?? variant.id;
    groups.set(key, [...(groups.get(key) ?? []), variant]);
  }
  const getToggleProps = ({ id, active }: CheckedVariant): ComponentProps<'button'> => ({
    type: 'button',
    'aria-pressed': active,
    onClick: () => void run({ type: 'variant', id: active ? null : id }),
  });
  return (
    <List aria-label="Verdicts">
      {[...groups.values()].map(([first, ...others]) => (
        <li key={first.id}>
          <Line {...getToggleProps(first)}>
            <VerdictBadge verdict={first.finding.verdict} /> <strong>{first.label}</strong>{' '}
            <span>{stripPackagePrefix(getExplanation(first.finding))}</span>
          </Line>
          {others.length > 0 && (
            <SameCause>
              Same cause:
              {others.map((variant) => (
                <button key={variant.id} {...getToggleProps(variant)}>
                  {variant.label}
                </button>
              ))}
            </SameCause>
          )}
        </li>
      ))}
    </List>
  );
}
