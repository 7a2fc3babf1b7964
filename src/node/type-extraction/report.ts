import type { TypesFile, UnreadNode } from '../../schema';

const formatNodeCount = (count: number): string => `${count} ${count === 1 ? 'node' : 'nodes'}`;

function formatUnreadNode({ file, line, key, exportName, reason }: UnreadNode): string {
  const name = key ?? exportName;
  return `  ${file}:${line}${name ? ` ${name}` : ''}: ${reason}`;
}

/** Reports how many nodes were extracted, and lists the others. */
export function formatReport({ nodes, unread }: TypesFile): string {
  // An unread node with a `key` is also in `nodes`.
  const read = nodes.length - unread.filter(({ key }) => key !== undefined).length;
  const lines = [`Read the types of ${formatNodeCount(read)}.`];
  if (unread.length > 0) lines.push(`Could not read ${formatNodeCount(unread.length)}:`);
  return [...lines, ...unread.map(formatUnreadNode)].join('\n');
}

/** Prints one line per entry, so that a diff of the file shows which entries changed. */
export function printTypes({
  recoilStageTypes,
  nodes,
  components = [],
  requests = [],
  shapes,
  unread,
}: TypesFile): string {
  const printBlock = (lines: string[]): string =>
    lines.length === 0 ? '' : `\n    ${lines.join(',\n    ')}\n  `;
  const printList = (items: unknown[]): string =>
    printBlock(items.map((item) => JSON.stringify(item)));
  const table = Object.entries(shapes).map((pair) => pair.map((x) => JSON.stringify(x)).join(': '));
  return [
    '{',
    `  "recoilStageTypes": ${recoilStageTypes},`,
    `  "nodes": [${printList(nodes)}],`,
    `  "components": [${printList(components)}],`,
    `  "requests": [${printList(requests)}],`,
    `  "shapes": {${printBlock(table)}},`,
    `  "unread": [${printList(unread)}]`,
    '}\n',
  ].join('\n');
}
