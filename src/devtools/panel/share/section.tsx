import styled from '@emotion/styled';
import React, { type HTMLAttributes, type ReactElement } from 'react';
import { color } from '../ui/palette';
import { GUTTER } from '../ui/styles';

interface SectionProps extends HTMLAttributes<HTMLElement> {
  title: string;
  about: string;
}

const Frame = styled.section({
  minWidth: 0,
  padding: `9px ${GUTTER}px 10px`,
  // Floats beside the description, so that two sections fit the panel's default height.
  '> h3': {
    float: 'left',
    margin: '0 8px 0 0',
    fontSize: 13,
    fontWeight: 700,
  },
  '> p': { margin: 0, color: color.muted, fontSize: 12 },
});

/** A line of controls, which wraps when the panel is narrow. */
export const Controls = styled.div({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 6,
  marginTop: 6,
  '> input': { flex: '1 1 110px' },
  // Without a maximum, a select is as wide as its longest option.
  '> div:has(> select)': { flex: '1 1 150px', minWidth: 0, maxWidth: 260 },
});

export function Section({ title, about, children, ...attributes }: SectionProps): ReactElement {
  return (
    <Frame aria-label={title} {...attributes}>
      <h3>{title}</h3>
      <p>{about}</p>
      {children}
    </Frame>
  );
}
