import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { Variant } from '../../protocol';
import type { CommandRunner } from '../session/session-context';
import { BreakableName } from '../ui/breakable-name';
import { Button } from '../ui/button';
import {
  AlertIcon,
  CircleHollowIcon,
  HourglassIcon,
  ListUnorderedIcon,
  ParagraphIcon,
} from '../ui/icons';
import { color, createTint } from '../ui/palette';
import { GUTTER, twoLines } from '../ui/styles';

const APPEARANCES = {
  loading: { Icon: HourglassIcon, word: 'Loading', tone: color.loading },
  failed: { Icon: AlertIcon, word: 'Failed', tone: color.error },
  empty: { Icon: CircleHollowIcon, word: 'Empty', tone: color.accent },
  'no-items': { Icon: CircleHollowIcon, word: 'No items', tone: color.accent },
  'no-nested-items': { Icon: CircleHollowIcon, word: 'No nested items', tone: color.accent },
  many: { Icon: ListUnorderedIcon, word: 'Many', tone: color.accent },
  long: { Icon: ParagraphIcon, word: 'Long', tone: color.accent },
};

const Cards = styled.ul({
  display: 'grid',
  gridTemplateColumns: 'repeat(auto-fill, minmax(min(540px, 100%), 1fr))',
  alignContent: 'start',
  gap: 8,
  margin: 0,
  padding: `12px ${GUTTER}px`,
  listStyle: 'none',
});

const Card = styled.li({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 6,
  padding: '6px 6px 6px 12px',
  border: `1px solid ${color.border}`,
  borderRadius: 6,
  '> span': {
    ...twoLines,
    flex: '1 1 100px',
    lineHeight: '14px',
    fontWeight: 700,
  },
  '> button': { flex: 'none' },
  '&[data-all]': { background: color.sunken },
});

function VariantButton({ variant, run }: { variant: Variant } & Pick<CommandRunner, 'run'>) {
  const { id, label, name, state, active } = variant;
  const { Icon, word, tone } = APPEARANCES[state];
  return (
    <Button
      aria-label={label}
      aria-pressed={active}
      style={
        active
          ? { color: tone, background: createTint(tone), boxShadow: `inset 0 0 0 1px ${tone}` }
          : undefined
      }
      onClick={() => void run({ type: 'variant', id: active ? null : id })}
    >
      <Icon style={{ color: tone }} />
      {name === undefined ? label : word}
    </Button>
  );
}

/** Groups `variants` by node name. Variants that apply to every node have the key `undefined`. */
function groupByNode(variants: readonly Variant[]): [string | undefined, Variant[]][] {
  const groups = new Map<string | undefined, Variant[]>();
  for (const variant of variants) {
    groups.set(variant.name, [...(groups.get(variant.name) ?? []), variant]);
  }
  return [...groups];
}

/** A card for each node, with a button for each of its states. */
export function VariantCards(
  props: { variants: readonly Variant[] } & Pick<CommandRunner, 'run'>,
): ReactElement {
  const { variants, run } = props;
  return (
    <Cards aria-label="Variants">
      {groupByNode(variants).map(([name, choices]) => (
        <Card key={choices[0].id} data-all={name === undefined || undefined}>
          <span title={name}>
            <BreakableName>{name ?? 'Every async node'}</BreakableName>
          </span>
          {choices.map((variant) => (
            <VariantButton key={variant.id} variant={variant} run={run} />
          ))}
        </Card>
      ))}
    </Cards>
  );
}
