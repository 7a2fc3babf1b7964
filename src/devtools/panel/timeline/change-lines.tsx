import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import type { TimelineChange } from '../../protocol';
import { useSession } from '../session/session-context';
import { ArrowRightIcon } from '../ui/icons';
import { Muted, ScreenReaderOnly } from '../ui/messages';
import { color } from '../ui/palette';
import { code, ellipsis, NARROW } from '../ui/styles';

const Line = styled.span({
  display: 'flex',
  alignItems: 'center',
  columnGap: 8,
  code: { ...code, ...ellipsis },
  svg: { flex: 'none', width: 12, height: 12, color: color.muted },
  [NARROW]: { display: 'block' },
});

const ChangePath = styled.span(ellipsis, {
  display: 'block',
  flex: 'none',
  minWidth: '22%',
  maxWidth: '55%',
  b: { fontWeight: 700 },
  [NARROW]: { maxWidth: '100%' },
});

const Sides = styled.span({
  display: 'grid',
  gridAutoColumns: 'minmax(0, max-content)',
  gridAutoFlow: 'column',
  alignItems: 'center',
  columnGap: 8,
  minWidth: 0,
});

interface SidesProps {
  before?: string;
  after?: string;
}

function BeforeAndAfter({ before, after }: SidesProps): ReactElement {
  if (before === undefined || after === undefined) {
    const [verb, tone] = after === undefined ? ['removed', color.error] : ['added', color.value];
    return (
      <Sides>
        <Muted style={{ color: tone }}>{verb}</Muted>
        <code title={before ?? after}>{before ?? after}</code>
      </Sides>
    );
  }
  return (
    <Sides>
      <code title={before} style={{ color: color.muted }}>
        {before}
      </code>
      <ArrowRightIcon />
      <ScreenReaderOnly>became</ScreenReaderOnly>
      <code title={after}>{after}</code>
    </Sides>
  );
}

/** Renders one line for a node, or one line per changed path of a structure. */
export function ChangeLines({ change }: { change: TimelineChange }): ReactElement {
  const { paths, hasMorePaths } = change;
  const name = useSession().rows.getRow(change.name)?.get().label ?? change.name;
  const renderLine = (path: string, sides: ReactElement): ReactElement => (
    <Line>
      <ChangePath title={name + path}>
        <b>{name}</b>
        {path}
      </ChangePath>
      {sides}
    </Line>
  );

  if (!paths) return renderLine('', <BeforeAndAfter before={change.before} after={change.after} />);
  if (paths.length === 0) {
    return renderLine('', <Muted>{hasMorePaths ? 'too large to compare' : 'an equal copy'}</Muted>);
  }
  return (
    <>
      {paths.map(({ path, ...sides }, index) => (
        <React.Fragment key={index}>
          {renderLine(path, <BeforeAndAfter {...sides} />)}
        </React.Fragment>
      ))}
      {hasMorePaths && <Muted style={{ display: 'block' }}>and more in {name}</Muted>}
    </>
  );
}
