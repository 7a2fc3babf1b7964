import { getMockDescriptor, quoteText, real } from '../../../fixtures';
import { formatNames, type Inspector, type NodeInfo } from '../../../stage';
import type { CommandContext } from '../features/feature';
import type { Edit } from '../history/override';

function dependsOnAny(
  start: string,
  isTarget: (node: NodeInfo) => boolean,
  inspector: Inspector,
): boolean {
  const ids = new Set(inspector.node(start)?.dependencies);
  for (const id of ids) {
    const node = inspector.node(id);
    if (node && isTarget(node)) return true;
    for (const dependency of node?.dependencies ?? []) ids.add(dependency);
  }
  return false;
}

/** Removes the mock of a derived selector if it then computes a value from the imported nodes. */
function tryUnmocking(
  selector: NodeInfo,
  isImported: (node: NodeInfo) => boolean,
  { stage, inspector, edits, session }: CommandContext,
): boolean {
  const { id, name, node } = selector;
  const { mocks = [], write } = session.log.overrides.get(id) ?? {};
  edits.applyEdit([name, real()]);
  if (stage.getLoadable(node!).state === 'hasValue' && dependsOnAny(id, isImported, inspector))
    return true;
  inspector.restoreNodes(new Map([[id, { mocks, write: write?.saved }]]));
  return false;
}

/**
 * Applies a file's entries so that the story's own entries do not hide them. Returns a warning for
 * each entry of the story that may still hide some.
 */
export function applyImport(imported: readonly Edit[], context: CommandContext): string[] {
  const { inspector, edits } = context;
  const mockValues = new Map(imported);
  const isImported = ({ name, family = name }: NodeInfo): boolean =>
    mockValues.has(name) || mockValues.has(family);
  const nodes = inspector.nodes().filter(({ root }) => root === 0);
  for (const edit of imported) edits.applyEdit(edit);

  // A member's own entry takes precedence over its family's.
  for (const { name, family, hasOwnEntry } of nodes) {
    const isHidden =
      hasOwnEntry && family !== undefined && mockValues.has(family) && !mockValues.has(name);
    if (isHidden && getMockDescriptor(mockValues.get(family)).kind !== 'each')
      edits.applyEdit([name, mockValues.get(family)]);
  }

  const getUnreadNames = (): string[] =>
    [...mockValues.keys()].filter((name) => inspector.node(name)?.unused);
  const derived = nodes.filter(
    (node) =>
      node.kind === 'selector' &&
      node.node &&
      node.loadable &&
      node.replaced &&
      !node.async &&
      !node.isFake &&
      !isImported(node),
  );
  // A mocked selector hides the nodes that its getter would read, so those have no subscriber.
  const mayBeHidden =
    derived.length > 0 && [...mockValues.keys()].some((name) => !inspector.node(name)?.isWatched);
  const remaining = mayBeHidden
    ? derived.filter((selector) => !tryUnmocking(selector, isImported, context))
    : [];
  const unreadNames = getUnreadNames();
  if (unreadNames.length === 0) return [];
  return remaining.map(
    ({ name }) =>
      `This story mocks ${quoteText(name)}, which therefore does not follow the file. Nothing reads ${formatNames(unreadNames)}.`,
  );
}
