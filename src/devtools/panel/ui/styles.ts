import type { CSSObject } from '@emotion/react';
import { color, MONOSPACE } from './palette';

/** Selects an element while the panel is too narrow for columns, as when docked at the side. */
export const NARROW = '[data-narrow] &';

/** The space at the panel's left and right edges, in line with Storybook's tabs above. */
export const GUTTER = 15;

export const focusRing: CSSObject = { outline: `2px solid ${color.accent}`, outlineOffset: -2 };

export const ellipsis: CSSObject = {
  minWidth: 0,
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  whiteSpace: 'nowrap',
};

export const code: CSSObject = { fontFamily: MONOSPACE, fontSize: 12 };

export const bareButton: CSSObject = {
  margin: 0,
  padding: 0,
  border: 0,
  background: 'none',
  color: 'inherit',
  font: 'inherit',
  textAlign: 'left',
  cursor: 'pointer',
  '&:focus-visible': focusRing,
};

/** For a native input that receives events while a sibling element draws the control. */
export const invisibleInput: CSSObject = {
  position: 'absolute',
  inset: 0,
  zIndex: 1,
  width: '100%',
  height: '100%',
  margin: 0,
  opacity: 0,
  cursor: 'pointer',
};

/** For node names, because family members differ at the end of the name. */
export const twoLines: CSSObject = {
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 2,
  overflow: 'hidden',
  whiteSpace: 'normal',
  overflowWrap: 'anywhere',
};
