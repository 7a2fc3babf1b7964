import styled from '@emotion/styled';
import React, { useMemo, type ReactElement } from 'react';
import { highlightSource } from '../editors/highlighting';
import { color } from '../ui/palette';
import { code, focusRing, GUTTER } from '../ui/styles';

const MAX_PREVIEW_LENGTH = 20_000;

const Listing = styled.pre(code, {
  minWidth: 0,
  margin: 0,
  padding: `12px ${GUTTER}px`,
  overflow: 'auto',
  scrollbarWidth: 'thin',
  background: color.sunken,
  lineHeight: '18px',
  whiteSpace: 'pre',
  '&:focus-visible': focusRing,
});

export function SourcePreview({ text = '' }: { text?: string }): ReactElement {
  const shown = text.slice(0, MAX_PREVIEW_LENGTH);
  const tokens = useMemo(() => highlightSource(shown), [shown]);
  return (
    <Listing role="region" aria-label="Fixture source" tabIndex={0}>
      {tokens.map((token, index) => (
        <span key={index} style={{ color: token.color }}>
          {token.text}
        </span>
      ))}
      {shown !== text && '\n… The preview ends here. The export has all of it.'}
    </Listing>
  );
}
