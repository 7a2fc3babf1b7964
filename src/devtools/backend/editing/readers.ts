import type { Inspector, NodeInfo } from '../../../stage';
import type { ComponentReader } from '../../protocol';

/** Each node costs a traversal of the React tree. */
const MAX_NODE_COUNT = 30;
const MAX_READER_COUNT = 30;

/** Returns `start` and its transitive dependents, breadth-first. */
function getDownstreamNodes(start: NodeInfo, inspector: Inspector): NodeInfo[] {
  const all = inspector.nodes();
  const found = new Set([start]);
  for (const { id } of found) {
    for (const other of all) {
      if (found.size < MAX_NODE_COUNT && other.dependencies.includes(id)) found.add(other);
    }
  }
  return [...found];
}

/** Lists the components that read a node, directly or through selectors, without duplicates. */
export function getComponentReaders(report: NodeInfo, inspector: Inspector): ComponentReader[] {
  // Any component that reads a fake client may call its methods.
  const start = (report.method && inspector.node(report.method.of)) ?? report;
  const readers = new Map<string, ComponentReader>();
  for (const node of getDownstreamNodes(start, inspector)) {
    const names = inspector.details(node.id)?.components ?? [];
    const through = node === report ? undefined : (node.family ?? node.name);
    for (const name of new Set(names)) {
      const count = names.filter((other) => other === name).length;
      if (!readers.has(name)) readers.set(name, { name, count, through });
    }
  }
  return [...readers.values()].slice(0, MAX_READER_COUNT);
}
