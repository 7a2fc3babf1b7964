import styled from '@emotion/styled';
import React, { memo, useCallback, useEffect, useId, useState, type ReactElement } from 'react';
import { GraphView } from '../graph/graph-view';
import { NO_FILTER, type Filter } from '../nodes/filter';
import { FilterBar } from '../nodes/filter-bar';
import { NodesView } from '../nodes/nodes-view';
import { useObservable } from '../session/observable';
import { useCommandRunner, useSession } from '../session/session-context';
import { ShareView } from '../share/share-view';
import { TimelineBar } from '../timeline/timeline-bar';
import { NO_TIMELINE_FILTER } from '../timeline/timeline-filter';
import { TimelineView } from '../timeline/timeline-view';
import { EmptyState } from '../ui/empty-state';
import { color } from '../ui/palette';
import { NARROW } from '../ui/styles';
import { ShowRowContext } from '../ui/selection';
import { VariantsView } from '../variants/variants-view';
import { HistoryButtons } from './history-buttons';
import { DismissibleNotice, Notices } from './notices';
import { ViewTabs, type View } from './view-tabs';

interface WorkspaceProps {
  view: View;
  onView: (view: View) => void;
  filter: Filter;
  onFilter: (filter: Filter) => void;
}

const Toolbar = styled.div({
  display: 'flex',
  flex: 'none',
  alignItems: 'center',
  columnGap: 6,
  paddingRight: 10,
  borderBottom: `1px solid ${color.border}`,
  background: color.sunken,
  [NARROW]: { flexWrap: 'wrap' },
});

const Body = styled.div({ display: 'flex', flex: 1, flexDirection: 'column', minHeight: 0 });

/** Subscribes to the reports that `view` needs, for as long as the panel is open. */
function useWatch(view: View): void {
  const session = useSession();
  useEffect(() => {
    session.sendCommand({
      type: 'watch',
      graph: view === 'Graph',
      timeline: view === 'Timeline',
      variants: view === 'Variants',
    });
  }, [session, view]);
  useEffect(() => () => session.sendCommand({ type: 'unwatch' }), [session]);
}

/** The open panel of a mounted story: a toolbar, notices and one of the views. */
export const Workspace = memo(function Workspace(props: WorkspaceProps): ReactElement {
  const { view, onView, filter, onFilter } = props;
  const notices = useObservable(useSession().summary)?.notices;
  const { run, problem, dismiss } = useCommandRunner();
  const bodyId = useId();
  // The last focused node, shared by the list and the graph.
  const [selected, select] = useState<string>();
  const [revealing, setRevealing] = useState(false);
  const [timelineFilter, setTimelineFilter] = useState(NO_TIMELINE_FILTER);
  const timeline = { run, filter: timelineFilter, onFilter: setTimelineFilter };
  useWatch(view);

  const showRow = useCallback(
    (id: string) => {
      select(id);
      setRevealing(true);
      onFilter(NO_FILTER);
      onView('Nodes');
    },
    [onFilter, onView],
  );
  const showInGraph = useCallback(
    (id: string) => {
      select(id);
      setRevealing(true);
      onView('Graph');
    },
    [onView],
  );
  const onRevealed = useCallback(() => setRevealing(false), []);
  const selection = { selected, onSelect: select, revealing, onRevealed };

  const disabled = notices?.find(({ code }) => code === 'disabled');
  if (disabled) return <EmptyState title="State is off" description={disabled.message} />;

  return (
    <>
      <Toolbar>
        <ViewTabs view={view} onView={onView} controls={bodyId} />
        {view === 'Nodes' && <FilterBar filter={filter} onFilter={onFilter} />}
        {view === 'Timeline' && <TimelineBar {...timeline} />}
        <HistoryButtons run={run} />
      </Toolbar>
      <Notices />
      {problem && <DismissibleNotice message={problem.message} onDismiss={dismiss} />}
      <Body id={bodyId} role="tabpanel" aria-label={view}>
        {view === 'Nodes' && (
          <ShowRowContext.Provider value={showRow}>
            <NodesView {...selection} filter={filter} onFilter={onFilter} onGraph={showInGraph} />
          </ShowRowContext.Provider>
        )}
        {view === 'Graph' && <GraphView {...selection} onOpen={showRow} />}
        {view === 'Timeline' && <TimelineView {...timeline} />}
        {view === 'Variants' && <VariantsView run={run} />}
        {view === 'Share' && <ShareView />}
      </Body>
    </>
  );
});
