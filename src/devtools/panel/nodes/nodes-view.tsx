import styled from '@emotion/styled';
import React, { type ReactElement } from 'react';
import { useObservable } from '../session/observable';
import { useSession } from '../session/session-context';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { formatCount, NoState } from '../ui/messages';
import type { Selection } from '../ui/selection';
import { VirtualList } from '../ui/virtual-list';
import { ColumnHeaders } from './columns';
import { FamilyRow } from './family-row';
import { NO_FILTER, type Filter } from './filter';
import { getNodeItemKey } from './list-items';
import { NodeRow } from './node-row';
import { useListItems } from './use-list-items';
import { useValueMatches, ValueMatchesContext } from './value-match';

interface NodesViewProps extends Selection {
  filter: Filter;
  onFilter: (filter: Filter) => void;
  onGraph: (id: string) => void;
}

const Table = styled.div({
  // `EXPANDED_HEIGHT` is relative to this container, which excludes the notices.
  containerType: 'size',
  display: 'flex',
  flex: 1,
  flexDirection: 'column',
  minHeight: 0,
});

/** `aria-rowindex` starts at 1, which is the header row. */
const FIRST_POSITION = 2;

export function NodesView(props: NodesViewProps): ReactElement | null {
  const { filter, selected, revealing } = props;
  const ids = useObservable(useSession().rows.ids);
  const { matches, isSearching } = useValueMatches(filter.text);
  const { items, setExpanded: setUnfolded, setIdleShown } = useListItems(filter, matches, selected);

  if (!ids) return null;
  if (ids.length === 0) return <NoState />;
  if (items.length === 0) {
    if (isSearching) return null;
    return (
      <EmptyState
        title="No node matches the filter"
        description={`The filter hides ${formatCount(ids.length, 'node')}.`}
        footer={<Button onClick={() => props.onFilter(NO_FILTER)}>Clear filter</Button>}
      />
    );
  }

  return (
    <Table role="table" aria-label="Nodes" aria-rowcount={items.length + 1}>
      <ColumnHeaders />
      <ValueMatchesContext.Provider value={matches}>
        <VirtualList
          role="rowgroup"
          items={items}
          itemHeight={41}
          reveal={revealing && selected !== undefined ? getNodeItemKey(selected) : undefined}
        >
          {(item, index) =>
            item.type === 'family' ? (
              <FamilyRow
                family={item.family}
                kind={item.kind}
                position={FIRST_POSITION + index}
                isExpanded={item.isExpanded}
                hiddenCount={item.hiddenCount}
                onToggleExpanded={setUnfolded}
                onShowIdle={setIdleShown}
              />
            ) : (
              <NodeRow
                id={item.id}
                position={FIRST_POSITION + index}
                revealing={revealing && item.id === selected}
                onRevealed={props.onRevealed}
                onSelect={props.onSelect}
                onGraph={props.onGraph}
              />
            )
          }
        </VirtualList>
      </ValueMatchesContext.Provider>
    </Table>
  );
}
