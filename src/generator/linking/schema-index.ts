import {
  getUnionOptions,
  resolveSchema,
  type ResolvedSchema,
  type RootSchema,
  type TypeSchema,
} from '../../schema';
import { getChildWords, getObjectKeys } from './entity-keys';
import { rankListDepth } from './entity-group';

const MAX_DEPTH = 10;

export interface EntityPosition {
  readonly listDepth: number;
  /** Whether the entity is a collection's item, and not a field of an item. */
  readonly isItem: boolean;
}

/** Returns each entity key that a value of the type can hold, with its shallowest position. */
export function indexSchema(
  { shape: root, table }: RootSchema,
  rootWords: string,
): Map<string, EntityPosition> {
  const entityPositions = new Map<string, EntityPosition>();
  const visited = new Map<ResolvedSchema, Set<string>>();
  // Breadth first, so that each type is reached by its shortest path.
  const queue: [TypeSchema, words: string, listDepth: number, depth: number, isItem?: boolean][] = [
    [root, rootWords, 0, 0],
  ];
  for (const [shape, words, listDepth, depth, isItem = false] of queue) {
    const enqueue = (child: TypeSchema, childWords: string, childListDepth: number): void => {
      if (depth < MAX_DEPTH)
        queue.push([child, childWords, childListDepth, depth + 1, childListDepth > listDepth]);
    };
    for (const option of getUnionOptions(shape, table)) {
      const position = `${words}/${listDepth > 0}`;
      const positions = visited.get(option) ?? new Set();
      if (positions.has(position)) continue;
      visited.set(option, positions.add(position));
      if ('item' in option) enqueue(option.item, words, listDepth + 1);
      if ('key' in option) enqueue(option.value, words, listDepth + 1);
      if (!('fields' in option)) continue;
      for (const item of option.typeArguments?.slice(-1) ?? []) enqueue(item, words, listDepth + 1);
      for (const subclass of option.subclasses ?? []) enqueue(subclass, words, listDepth);
      for (const field of option.fields)
        enqueue(field.shape, getChildWords(words, field.name), listDepth);
      const typeNames = [option, resolveSchema(shape, table)].flatMap(({ name }) => name ?? []);
      for (const [key] of getObjectKeys(
        typeNames,
        words,
        option.fields.map(({ name }) => name),
      ).keys) {
        const known = entityPositions.get(key)?.listDepth;
        if (known === undefined || rankListDepth(listDepth) < rankListDepth(known))
          entityPositions.set(key, { listDepth, isItem });
      }
    }
  }
  return entityPositions;
}
