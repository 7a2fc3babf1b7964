import type { Path, PathSegment } from '../../protocol';

export const getPathKey = (path: Path): string => JSON.stringify(path);

export function startsWith(path: Path, prefix: Path): boolean {
  return getPathKey(path.slice(0, prefix.length)) === getPathKey(prefix);
}

/** Returns a function that replaces the prefix `from` of a path with `to`. */
export const createPathRebaser =
  (from: Path, to: Path) =>
  (path: Path): Path =>
    startsWith(path, from) ? [...to, ...path.slice(from.length)] : path;

/** Maps an item's old index to its new index, or to `undefined` if it was removed. */
export type IndexMapping = (position: number) => number | undefined;

export const createInsertionMapping =
  (at: number): IndexMapping =>
  (position) =>
    position + Number(position >= at);

export const createRemovalMapping =
  (at: number): IndexMapping =>
  (position) =>
    position === at ? undefined : position - Number(position > at);

export const createMoveMapping =
  (from: number, to: number): IndexMapping =>
  (position) => {
    const left = createRemovalMapping(from)(position);
    return left === undefined ? to : createInsertionMapping(to)(left);
  };

function mapSegment(segment: PathSegment, mapIndex: IndexMapping): PathSegment | undefined {
  if (typeof segment === 'string') return segment;
  if (typeof segment === 'number') return mapIndex(segment);
  const [[kind, position]] = Object.entries(segment);
  const moved = mapIndex(position);
  return moved === undefined ? undefined : ({ [kind]: moved } as PathSegment);
}

/**
 * Updates `paths` after the items of `container` have moved, so that expanded items stay expanded.
 */
export function remapPaths(paths: Path[], container: Path, mapIndex: IndexMapping): Path[] {
  const depth = container.length;
  return paths.flatMap((path) => {
    if (path.length <= depth || !startsWith(path, container)) return [path];
    const segment = mapSegment(path[depth], mapIndex);
    return segment === undefined ? [] : [path.with(depth, segment)];
  });
}
