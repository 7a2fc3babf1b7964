import type { Inspector, NodeInfo } from '../../../stage';
import { getAtPath, getNodePath, getOwnValue, walkValue, type Path } from '../../../values';
import { isObject } from './columns';
import { ID_FIELD } from './id-lists';

/** The search runs on the first keystroke in a field, so it stops after this many nested values. */
const MAX_VISITED_COUNT = 300_000;

export interface UpstreamLocation {
  id: string;
  path: Path;
}

const isDerived = ({ kind, source, method }: NodeInfo): boolean =>
  kind === 'selector' && source === 'computed' && !method;

/** Returns the transitive dependencies that hold state: atoms, queries and mocked selectors. */
function getSourceNodes(start: NodeInfo, inspector: Inspector): NodeInfo[] {
  const ids = new Set(start.dependencies);
  const sources: NodeInfo[] = [];
  for (const id of ids) {
    const node = inspector.node(id);
    if (node && isDerived(node)) for (const dependency of node.dependencies) ids.add(dependency);
    else if (node?.loadable?.state === 'hasValue' && !node.isFake) sources.push(node);
  }
  return sources;
}

/** Whether `copy` was made from `original`, as by `{ ...original, status }`, and kept its `key`. */
function isCopyWithField(copy: unknown, original: unknown, key: unknown): boolean {
  if (typeof key !== 'string' || !isObject(original) || !Object.hasOwn(original, key)) return false;
  const isSameField = (name: string): boolean =>
    Object.is(getOwnValue(copy as object, name), getOwnValue(original, name));
  if (!isSameField(key)) return false;
  const keys = Object.keys(original);
  const idKey = keys.find((name) => name !== key && ID_FIELD.test(name));
  return idKey ? isSameField(idKey) : keys.length > 1 && keys.every(isSameField);
}

/**
 * Finds the node from which a derived selector takes the value at `path` unchanged. Returns
 * `undefined` if the selector computes that value, or if its origin is ambiguous.
 */
export function findUpstreamLocation(
  node: NodeInfo,
  path: Path,
  inspector: Inspector,
): UpstreamLocation | undefined {
  if (!isDerived(node) || node.loadable?.state !== 'hasValue') return undefined;
  const { contents } = node.loadable;
  // The value at `path` and its ancestors, each with the rest of the path.
  const remainders = new Map<unknown, Path>();
  for (let depth = 0; depth <= path.length; depth++) {
    const value = getAtPath(contents, path.slice(0, depth));
    if (typeof value === 'object' && value !== null) remainders.set(value, path.slice(depth));
  }
  const parent = path.length > 0 ? getAtPath(contents, path.slice(0, -1)) : undefined;

  const shared = new Map<string, UpstreamLocation>();
  const copied = new Map<string, UpstreamLocation>();
  let visitedCount = 0;
  for (const { id, loadable } of getSourceNodes(node, inspector)) {
    for (const nested of walkValue(loadable!.contents)) {
      if (++visitedCount > MAX_VISITED_COUNT) return undefined;
      const remainder = remainders.get(nested.value);
      const isCopy =
        !remainder && isObject(parent) && isCopyWithField(parent, nested.value, path.at(-1));
      if (!remainder && !isCopy) continue;
      const location = { id, path: [...getNodePath(nested), ...(remainder ?? path.slice(-1))] };
      (isCopy ? copied : shared).set(JSON.stringify(location), location);
    }
  }
  const candidates = [...(copied.size > 0 && shared.size !== 1 ? copied : shared).values()];
  return candidates.length === 1 ? candidates[0] : undefined;
}
