import { parseCommentHints } from '../../src/generator';
import { isTestFile, type SourceLocation, type TypesFile } from '../../src/schema';

export const STORY_FILE = /\.stor(y|ies)\./;

const isBundled = ({ file }: SourceLocation): boolean => !isTestFile(file) || STORY_FILE.test(file);

function removeLocation<Entry extends SourceLocation>(entry: Entry): Entry {
  return { ...entry, file: '', line: 0, exportName: undefined, exportedAs: undefined };
}

function replaceComment(_key: string, value: { comment?: unknown } | null): unknown {
  if (typeof value?.comment !== 'string') return value;
  return { ...value, comment: undefined, hints: parseCommentHints(value.comment) };
}

/**
 * Returns the types for a static Storybook: without comments, file paths or line numbers, but with
 * all that determines generated values.
 */
export function toPublishedTypes(types: TypesFile): TypesFile {
  const { nodes, components = [], requests = [] } = types;
  const published: TypesFile = {
    ...types,
    // "Copy as story" names a node that the story's own file declares. Storybook's index already
    // lists that file's path.
    nodes: nodes
      .filter(isBundled)
      .map((node) => (STORY_FILE.test(node.file) ? { ...node, line: 0 } : removeLocation(node))),
    components: components.filter(isBundled).map(removeLocation),
    requests: requests.filter(isBundled).map(removeLocation),
    unread: [],
  };
  return JSON.parse(JSON.stringify(published, replaceComment)) as TypesFile;
}
