import { Graph, layout, type Point } from '@dagrejs/dagre';

/** The serializable input of a layout: each box's width and the indexes of its dependencies. */
export type Topology = { width: number; reads: number[] }[];

/** A box's top left corner, and its width. */
export type BoxPosition = Point & { width: number };

export interface Layout {
  width: number;
  height: number;
  positions: BoxPosition[];
  /** `from` is read by `to`. */
  arrows: { from: number; to: number; path: string }[];
}

export type Direction = 'LR' | 'TB';

type Side = 'right' | 'below';

export const BOX_HEIGHT = 26;

const GAP = 10;
const MARGIN = 14;

/** Lays out linked boxes in `direction`, and packs boxes without edges at `unlinkedSide`. */
export function computeLayout(
  topology: Topology,
  direction: Direction,
  unlinkedSide: Side,
): Layout {
  const graph = new Graph()
    .setGraph({
      rankdir: direction,
      nodesep: GAP,
      edgesep: 6,
      ranksep: 44,
    })
    .setDefaultEdgeLabel(() => ({}));
  // Dagre puts the last edge first.
  for (const [index, { reads }] of topology.entries()) {
    for (const read of reads.toReversed()) graph.setEdge(String(read), String(index));
  }
  for (const key of graph.nodes()) {
    graph.setNode(key, { width: topology[Number(key)].width, height: BOX_HEIGHT });
  }
  if (graph.nodeCount() > 0) layout(graph);

  const addMargin = ({ x, y }: Point): Point => ({ x: x + MARGIN, y: y + MARGIN });
  const centers = graph.nodes().map((key) => ({ key, ...(graph.node(key) as BoxPosition) }));
  const positions: BoxPosition[] = [];
  for (const { key, x, y, width: own } of centers) {
    // Boxes in one column get the same width.
    const column = direction === 'LR' ? centers.filter((other) => other.x === x) : [];
    const width = Math.max(own, ...column.map((other) => other.width));
    positions[Number(key)] = { ...addMargin({ x: x - width / 2, y: y - BOX_HEIGHT / 2 }), width };
  }
  const linked = { width: 0, height: 0, ...(graph.graph() as object) };
  packUnlinkedBoxes(topology, positions, linked, unlinkedSide);

  const getPortPoint = (index: number, side: 0 | 1): Point => {
    const { x, y, width } = positions[index];
    return direction === 'LR'
      ? { x: x + width * side, y: y + BOX_HEIGHT / 2 }
      : { x: x + width / 2, y: y + BOX_HEIGHT * side };
  };
  const arrows = graph.edges().map((edge) => {
    const [from, to] = [Number(edge.v), Number(edge.w)];
    // Dagre's bend points route around intermediate boxes. A single bend point, between adjacent
    // ranks, is unnecessary.
    const bends = (graph.edge(edge) as { points: Point[] }).points.slice(1, -1).map(addMargin);
    const points = [getPortPoint(from, 1), ...(bends.length > 1 ? bends : []), getPortPoint(to, 0)];
    return { from, to, path: createCurvePath(points, direction) };
  });

  return {
    width: Math.max(linked.width + MARGIN, ...positions.map(({ x, width }) => x + width)) + MARGIN,
    height: Math.max(linked.height + MARGIN, ...positions.map(({ y }) => y + BOX_HEIGHT)) + MARGIN,
    positions,
    arrows,
  };
}

const MIN_BLOCK_SIZE = { width: 340, height: 5 * (BOX_HEIGHT + GAP) };

/**
 * Places boxes without edges in columns to the right of the linked boxes, or in rows below them.
 */
function packUnlinkedBoxes(
  topology: Topology,
  positions: BoxPosition[],
  linked: { width: number; height: number },
  side: Side,
): void {
  const [mainAxis, crossAxis] = side === 'right' ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const toPoint = ({ width, height }: typeof linked): Point => ({ x: width, y: height });
  const maxExtent = Math.max(toPoint(linked)[mainAxis], toPoint(MIN_BLOCK_SIZE)[mainAxis]);
  const cursor = { x: 0, y: 0 };
  if (linked.width > 0) cursor[crossAxis] = toPoint(linked)[crossAxis] + 3 * GAP;
  let thickness = 0;

  for (const [index, { width }] of topology.entries()) {
    if (index in positions) continue;
    const size = { x: width, y: BOX_HEIGHT };
    if (cursor[mainAxis] > 0 && cursor[mainAxis] + size[mainAxis] > maxExtent) {
      cursor[mainAxis] = 0;
      cursor[crossAxis] += thickness + GAP;
      thickness = 0;
    }
    positions[index] = { x: cursor.x + MARGIN, y: cursor.y + MARGIN, width };
    cursor[mainAxis] += size[mainAxis] + GAP;
    thickness = Math.max(thickness, size[crossAxis]);
  }
}

/** Returns an SVG path through `points` whose tangents follow `direction`. */
function createCurvePath(points: Point[], direction: Direction): string {
  const curves = points.slice(1).map((to, index) => {
    const from = points[index];
    const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
    const handles = direction === 'LR' ? [x, from.y, x, to.y] : [from.x, y, to.x, y];
    return `C${[...handles, to.x, to.y].join(' ')}`;
  });
  return `M${points[0].x} ${points[0].y}${curves.join('')}`;
}
