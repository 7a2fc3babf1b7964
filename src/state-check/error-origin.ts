import type { NodeInfo } from '../stage';

/** Returns the node that threw `error`, as opposed to the nodes that only passed it on. */
export function findErrorOrigin(nodes: readonly NodeInfo[], error: unknown): NodeInfo | undefined {
  const failed = nodes.filter(
    ({ loadable }) => loadable?.state === 'hasError' && Object.is(loadable.contents, error),
  );
  const ids = new Set(failed.map(({ id }) => id));
  // In a dependency cycle, every node depends on another.
  return failed.find(({ dependencies }) => !dependencies.some((id) => ids.has(id))) ?? failed[0];
}
