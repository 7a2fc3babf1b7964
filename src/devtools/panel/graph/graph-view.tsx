import styled from '@emotion/styled';
import React, { useMemo, useState, type ReactElement } from 'react';
import type { Row } from '../../protocol';
import { createNameMatcher } from '../nodes/filter';
import { useObservable } from '../session/observable';
import type { Edges } from '../session/session';
import { useSession } from '../session/session-context';
import { IconButton } from '../ui/button';
import { SearchField } from '../ui/fields';
import { ZoomIcon, ZoomOutIcon, ZoomResetIcon } from '../ui/icons';
import { Caption, formatCount, NoState } from '../ui/messages';
import { color } from '../ui/palette';
import type { Selection } from '../ui/selection';
import { useSize, type Size } from '../ui/use-size';
import {
  buildGraph,
  MAX_BOX_COUNT,
  findMostLinkedBox,
  getNeighborhood,
  getNeighbors,
} from './graph';
import type { Box } from './graph';
import { estimateBoxWidth } from './graph-box';
import { GraphCanvas } from './graph-canvas';
import { computeLayout, type Layout, type Topology } from './layout';
import { Legend } from './legend';
import { Viewport } from './viewport';

interface GraphViewProps extends Selection {
  onOpen: (id: string) => void;
}

/** The smallest automatic scale at which labels are legible. A larger graph scrolls. */
const MIN_FIT_SCALE = 0.67;
const ZOOM = { step: 1.25, least: 0.25, most: 2 };

const Area = styled.div({ position: 'relative', flex: 1, minHeight: 0 });

const Footer = styled(Caption)({
  flexWrap: 'nowrap',
  gap: 2,
  paddingBlock: 2,
  paddingRight: 10,
  borderTop: `1px solid ${color.border}`,
  borderBottom: 0,
});

function computeFitScale(layout: Layout, viewportSize: Size): number {
  return Math.min(viewportSize.width / layout.width, viewportSize.height / layout.height, 1);
}

/**
 * Returns all boxes, or the neighborhood of the selected box if there are more than
 * `MAX_BOX_COUNT`.
 */
function selectVisibleBoxes(
  graph: Map<string, Box>,
  selected: string | undefined,
  page: number,
): { boxes: Box[]; centre?: Box } {
  const all = [...new Set(graph.values())];
  if (all.length <= MAX_BOX_COUNT) return { boxes: all };
  const centre =
    (selected === undefined ? undefined : graph.get(selected)) ?? findMostLinkedBox(all);
  return { boxes: getNeighborhood(centre, page), centre };
}

function NodeSearch({ rows, onFind }: { rows: Row[]; onFind: (id: string) => void }): ReactElement {
  const [found, setFound] = useState(true);
  const findNode = (text: string): void => {
    const match = rows.find(({ name }) => name === text) ?? rows.find(createNameMatcher(text));
    setFound(match !== undefined);
    if (match && text.trim() !== '') onFind(match.id);
  };
  return (
    <SearchField
      label="Find a node"
      aria-invalid={!found}
      onChange={({ target }) => findNode(target.value)}
    />
  );
}

function Graph(props: GraphViewProps & { rows: Row[]; edges: Edges }): ReactElement {
  const { rows, edges, selected, onOpen, onSelect, ...selection } = props;
  const [ref, viewportSize] = useSize();
  const [zoom, setZoom] = useState<number>();
  const [page, setPage] = useState(0);
  const graph = useMemo(() => buildGraph(rows, edges, selected), [rows, edges, selected]);
  const { boxes, centre } = useMemo(
    () => selectVisibleBoxes(graph, selected, page),
    [graph, selected, page],
  );
  const centerOnNode = (id: string): void => {
    setPage(0);
    onSelect(id);
  };

  const hidden = boxes.map(
    (box) => getNeighbors(box).filter((neighbor) => !boxes.includes(neighbor)).length,
  );
  const topology: Topology = boxes.map((box, index) => ({
    width: estimateBoxWidth(box, hidden[index]),
    reads: [...boxes.keys()].filter((other) => box.reads.has(boxes[other])),
  }));
  // `computeLayout` is expensive, so it is memoized on the serialized topology.
  const topologyJson = JSON.stringify(topology);
  const unlinkedSide = viewportSize.height > viewportSize.width ? 'below' : 'right';
  const [horizontalLayout, verticalLayout] = useMemo(() => {
    const parsedTopology = JSON.parse(topologyJson) as Topology;
    return [
      computeLayout(parsedTopology, 'LR', unlinkedSide),
      computeLayout(parsedTopology, 'TB', 'below'),
    ];
  }, [topologyJson, unlinkedSide]);
  const layout =
    computeFitScale(verticalLayout, viewportSize) > computeFitScale(horizontalLayout, viewportSize)
      ? verticalLayout
      : horizontalLayout;
  const scale = zoom ?? Math.max(computeFitScale(layout, viewportSize), MIN_FIT_SCALE);
  const multiplyZoom = (factor: number): void =>
    setZoom(Math.min(Math.max(scale * factor, ZOOM.least), ZOOM.most));

  return (
    <>
      {centre && (
        <Caption style={{ paddingBlock: 4 }}>
          <span role="status" style={{ flex: '1 1 200px' }}>
            Showing what is around <strong>{centre.label}</strong>, out of{' '}
            {formatCount(rows.length, 'node')}.
          </span>
          <NodeSearch rows={rows} onFind={centerOnNode} />
        </Caption>
      )}
      <Area ref={ref}>
        {viewportSize.width > 0 && (
          <Viewport content={layout} scale={scale}>
            <GraphCanvas
              {...selection}
              {...{ boxes, hiddenNeighborCounts: hidden, layout, selected }}
              centerId={centre?.id ?? selected}
              onShowMore={(box) => (box === centre ? setPage(page + 1) : centerOnNode(box.id))}
              onOpen={({ id }) => onOpen(id)}
            />
          </Viewport>
        )}
      </Area>
      <Footer>
        <Legend />
        <IconButton label="Zoom graph in" onClick={() => multiplyZoom(ZOOM.step)}>
          <ZoomIcon />
        </IconButton>
        <IconButton label="Zoom graph out" onClick={() => multiplyZoom(1 / ZOOM.step)}>
          <ZoomOutIcon />
        </IconButton>
        <IconButton label="Reset graph zoom" onClick={() => setZoom(undefined)}>
          <ZoomResetIcon />
        </IconButton>
      </Footer>
    </>
  );
}

export function GraphView(props: GraphViewProps): ReactElement | null {
  const session = useSession();
  const ids = useObservable(session.rows.ids);
  const edges = useObservable(session.edges);
  const rows = useMemo(() => session.rows.getRows(ids ?? []), [session, ids]);
  // Render again when a row's status changes, because boxes are colored by status.
  useObservable(session.rows.totalCounts);

  if (!ids) return null;
  if (ids.length === 0) return <NoState />;
  return edges ? <Graph {...props} rows={rows} edges={edges} /> : null;
}
