import { getChildren, type Child, type Path } from './children';

/** The nesting limit of a fixture file, and of every recursive function over values. */
export const MAX_VALUE_DEPTH = 200;

/** One occurrence of a value. `parent` and `child` are `undefined` for the root. */
export interface ValueNode {
  readonly value: unknown;
  readonly parent?: ValueNode;
  readonly child?: Child;
  /** The index among the children of `parent`. */
  readonly index: number;
  readonly depth: number;
}

export interface WalkOptions {
  /** `'breadth-first'`, the default, reaches each object by its shortest path first. */
  order?: 'breadth-first' | 'depth-first';
  /** Selects the children to visit. Return `[]` to skip those of `node`. */
  selectChildren?: (node: ValueNode) => Child[];
}

/**
 * Yields `root` and every nested value, without recursion. An object that occurs more than once is
 * yielded each time and expanded only the first time, so cycles terminate.
 */
export function* walkValue(root: unknown, options: WalkOptions = {}): Generator<ValueNode> {
  const { order, selectChildren = ({ value }) => getChildren(value) } = options;
  const isDepthFirst = order === 'depth-first';
  const expanded = new Set<unknown>();
  const pending: ValueNode[] = [{ value: root, index: 0, depth: 0 }];
  let queueStart = 0;
  while (queueStart < pending.length) {
    const node = isDepthFirst ? pending.pop()! : pending[queueStart++];
    yield node;
    const { value, depth } = node;
    if (typeof value !== 'object' || value === null || expanded.has(value)) continue;
    expanded.add(value);
    const childNodes = selectChildren(node).map((child, index): ValueNode => ({
      value: child.value,
      parent: node,
      child,
      index,
      depth: depth + 1,
    }));
    for (const childNode of isDepthFirst ? childNodes.reverse() : childNodes)
      pending.push(childNode);
  }
}

/** Returns the children that lead from the root to `node`. */
export function getChildChain(node: ValueNode): Child[] {
  const chain: Child[] = [];
  for (let current = node; current.child; current = current.parent!) chain.push(current.child);
  return chain.reverse();
}

export const getNodePath = (node: ValueNode): Path =>
  getChildChain(node).map(({ segment }) => segment);
