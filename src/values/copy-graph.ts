import { getEditableKind } from './cloneable-instance';
import { assignContents, copyContents, listContents } from './contents';
import { getValueKind, isContainer } from './kind';

export interface GraphCopyOptions {
  /** Whether to descend into `value`. */
  isTraversed(value: unknown): value is object;
  /** Returns an object with the contents that `container` is to have. The default is `container`. */
  getContents?(container: object): object;
  mustCopy(container: object): boolean;
  /** Maps each visited container to its result. Reusing it preserves sharing between roots. */
  results?: WeakMap<object, object>;
}

/** Copies the containers that `mustCopy` selects and their ancestors, and shares the rest. */
export function copyGraph(root: unknown, options: GraphCopyOptions): unknown {
  const { isTraversed, mustCopy, results = new WeakMap<object, object>() } = options;
  const { getContents = (container) => container } = options;
  if (!isTraversed(root)) return root;
  const parents = new Map<object, object[]>([[root, []]]);
  const copied = new Set<object>();
  for (const container of parents.keys()) {
    const previous = results.get(container);
    if (previous ? previous !== container : mustCopy(container)) copied.add(container);
    if (previous) continue;
    for (const item of Array.from(listContents(getContents(container)))) {
      if (isTraversed(item) && !parents.get(item)?.push(container)) parents.set(item, [container]);
    }
  }
  for (const container of copied) for (const parent of parents.get(container)!) copied.add(parent);

  const visited = [...parents.keys()].filter((container) => !results.has(container));
  for (const container of visited) {
    results.set(
      container,
      copied.has(container) ? copyContents(getContents(container)) : container,
    );
  }
  const getResult = (item: unknown): unknown => results.get(item as object) ?? item;
  for (const container of visited) {
    const result = results.get(container)!;
    if (result !== container) assignContents(result, result, getResult);
  }
  return getResult(root);
}

/**
 * Copies objects, arrays, Maps, Sets and Dates recursively, and preserves cycles and shared
 * references. Functions, React elements and class instances are not copied, except
 * for cloneable instances if `copiesInstances` is set.
 */
export function deepCopy<T>(root: T, { copiesInstances = false } = {}): T {
  const isTraversed = (value: unknown): value is object => {
    const kind = copiesInstances ? getEditableKind(value) : getValueKind(value);
    return kind === 'date' || isContainer(kind);
  };
  return copyGraph(root, { isTraversed, mustCopy: () => true }) as T;
}
