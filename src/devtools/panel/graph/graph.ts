import type { Row } from '../../protocol';
import type { Edges } from '../session/session';

/** One node, or a stack of family members with identical edges. */
export interface Box {
  /** The id of the first row in `rows`. */
  readonly id: string;
  readonly label: string;
  readonly rows: readonly string[];
  readonly reads: ReadonlySet<Box>;
  readonly readers: ReadonlySet<Box>;
}

interface MutableBox extends Box {
  readonly reads: Set<Box>;
  readonly readers: Set<Box>;
}

/** Family members with identical edges are stacked when there are more than this. */
const MAX_UNSTACKED_MEMBERS = 4;

/** A larger graph is illegible and slow to lay out. */
export const MAX_BOX_COUNT = 40;

/**
 * The maximum distance from the center, in edges. `FAN_OUT` limits the neighbors per box and side.
 */
const NEIGHBORHOOD_DEPTH = 2;
const FAN_OUT = 6;

/** Maps each row id to its box. The row `unstackedId` always gets its own box. */
export function buildGraph(
  rows: readonly Row[],
  edges: Edges,
  unstackedId?: string,
): Map<string, Box> {
  const positions = new Map(rows.map((row, index) => [row, index]));
  const stacks = groupEquivalentRows(rows, edges, unstackedId)
    .flatMap((group) =>
      group.length > MAX_UNSTACKED_MEMBERS ? [group] : group.map((row) => [row]),
    )
    .sort(([a], [b]) => positions.get(a)! - positions.get(b)!);
  const boxes = new Map<string, MutableBox>();
  for (const stack of stacks) {
    const [{ id, name, label: shown = name, family = name }] = stack;
    const label = stack.length > 1 ? `${family} × ${stack.length.toLocaleString('en')}` : shown;
    const ids = stack.map((row) => row.id);
    const box: MutableBox = { id, label, rows: ids, reads: new Set(), readers: new Set() };
    for (const member of ids) boxes.set(member, box);
  }
  for (const [id, reader] of boxes) {
    for (const source of edges.get(id) ?? []) {
      const read = boxes.get(source);
      if (!read || read === reader) continue;
      reader.reads.add(read);
      read.readers.add(reader);
    }
  }
  return boxes;
}

/** Groups family members that have the same dependencies and the same dependents. */
function groupEquivalentRows(rows: readonly Row[], edges: Edges, unstackedId?: string): Row[][] {
  const readers = new Map(rows.map(({ id }) => [id, [] as string[]]));
  for (const { id } of rows) for (const read of edges.get(id) ?? []) readers.get(read)?.push(id);

  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const { id, family, root } = row;
    const standsAlone = family === undefined || id === unstackedId;
    const key = JSON.stringify(
      standsAlone ? id : [family, root, edges.get(id) ?? [], readers.get(id)],
    );
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return [...groups.values()];
}

export function getNeighbors({ reads, readers }: Box): Box[] {
  return [...readers, ...reads];
}

export function findMostLinkedBox(boxes: readonly Box[]): Box {
  const countLinks = ({ reads, readers }: Box): number => reads.size + readers.size;
  return boxes.reduce((best, box) => (countLinks(box) > countLinks(best) ? box : best));
}

/** Returns page `page` of `boxes`, wrapping around after the last page. */
function getPage(boxes: Box[], page: number): Box[] {
  const start = (page % Math.max(Math.ceil(boxes.length / FAN_OUT), 1)) * FAN_OUT;
  return boxes.slice(start, start + FAN_OUT);
}

/**
 * Returns `center` and its nearest dependencies and dependents. `page` selects among its direct
 * neighbors.
 */
export function getNeighborhood(center: Box, page: number): Box[] {
  const found = new Set([center]);
  let frontier = [center];
  for (let step = 0; step < NEIGHBORHOOD_DEPTH; step++) {
    const next = frontier.flatMap(({ reads, readers }) =>
      [reads, readers].flatMap((side) =>
        getPage(
          [...side].filter((box) => !found.has(box)),
          step === 0 ? page : 0,
        ),
      ),
    );
    frontier = [...new Set(next)].slice(0, MAX_BOX_COUNT - found.size);
    for (const box of frontier) found.add(box);
  }
  return [...found];
}
