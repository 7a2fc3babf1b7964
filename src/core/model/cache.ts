import { isDevelopment } from '../primitives/env';
import { isObject } from '../primitives/guards';
import type { WeakReference } from '../primitives/weak-reference';
import type { Definition, NodeIdentity } from './definition';
import type { Result } from './result';
import type { Evaluation } from './state';

/**
 * Branches on the value of the dependency `identity`. Object keys are weak: a result with an
 * unreachable input can never be requested again, so dropping it is unobservable.
 */
interface Branch {
  readonly identity: NodeIdentity;
  /** Small integers are the most common inputs, and an array finds them without hashing. */
  indices: Tree[] | undefined;
  primitives: Map<unknown, Tree> | undefined;
  objects: WeakMap<object, Tree> | undefined;
}

/**
 * An evaluation is stored in place of the rest of its path if that holds only primitives and is not
 * shared. A new result of a selector with 1,000 dependencies then costs one leaf, not 1,000
 * branches.
 */
type Tree = Branch | Evaluation;

/** A selector's results, keyed by the dependencies and values that each evaluation read. */
export interface Cache {
  tree?: Tree;
  /** The pending evaluations, weakly referenced so that abandoned ones are collected. */
  unsettled?: readonly WeakReference<Evaluation>[];
  /** The live evaluations of a bounded cache, least recently used first. */
  recent?: Set<Evaluation>;
  evictions?: number;
  /** The latest evaluation's dependencies. The next one shares the array if it reads the same. */
  identities?: readonly NodeIdentity[];
}

/** Returns the input that an evaluation of `definition` records for a dependency's `result`. */
export const getCacheKey = ({ toCacheKey }: Definition, result: Result): unknown =>
  toCacheKey ? toCacheKey(result) : result;

const isBranch = (tree: Tree | undefined): tree is Branch => !!tree && !(tree as Evaluation).inputs;

const isIndex = (input: unknown): input is number =>
  typeof input === 'number' && input >>> 0 === input;

function getChild(branch: Branch, input: unknown): Tree | undefined {
  if (isIndex(input)) return branch.indices?.[input];
  return isObject(input) ? branch.objects?.get(input) : branch.primitives?.get(input);
}

function setChild(branch: Branch, input: unknown, child: Tree): void {
  if (isIndex(input)) (branch.indices ??= [])[input] = child;
  else if (isObject(input)) (branch.objects ??= new WeakMap()).set(input, child);
  else (branch.primitives ??= new Map()).set(input, child);
}

/**
 * Returns the only evaluation that can match the reader's inputs, calling `readInput` in the
 * getter's read order. The caller must still check the remaining inputs.
 */
export function findCandidate<Reader>(
  { tree, recent }: Cache,
  reader: Reader,
  readInput: (reader: Reader, index: number, identity: NodeIdentity) => unknown,
): Evaluation | undefined {
  for (let index = 0; isBranch(tree); index++) {
    tree = getChild(tree, readInput(reader, index, tree.identity));
  }
  return !recent || recent.has(tree!) ? tree : undefined;
}

/**
 * Returns false if the tree holds an evaluation that read a different node after the same inputs.
 */
function insertEvaluation(cache: Cache, evaluation: Evaluation): boolean {
  const { identities, inputs } = evaluation;
  let tailStartIndex = inputs.length;
  while (tailStartIndex && !isObject(inputs[tailStartIndex - 1])) tailStartIndex--;

  let parent: Branch | undefined;
  let tree = cache.tree;
  for (let index = 0; ; index++) {
    const identity = identities[index];
    if (tree && identity !== (isBranch(tree) ? tree.identity : tree.identities[index]))
      return false;
    if (!isBranch(tree)) {
      const isLeafIndex = tree ? index === identities.length : index >= tailStartIndex;
      const next: Tree = isLeafIndex
        ? evaluation
        : { identity, indices: undefined, primitives: undefined, objects: undefined };
      if (parent) setChild(parent, inputs[index - 1], next);
      else cache.tree = next;
      if (!isBranch(next)) {
        cache.recent?.delete(tree!);
        return true;
      }
      if (tree) setChild(next, tree.inputs[index], tree);
      tree = next;
    }
    parent = tree;
    tree = getChild(tree, inputs[index]);
  }
}

export function cacheEvaluation(
  cache: Cache,
  evaluation: Evaluation,
  { key, maxSize }: Definition,
): void {
  if (!insertEvaluation(cache, evaluation)) {
    if (isDevelopment && process.env.NODE_ENV !== 'production') {
      console.error(
        `Selector "${key}" read different nodes for the same inputs, so its cache was emptied. ` +
          'A getter must give consistent values: read anything that varies through get().',
      );
    }
    cache.tree = cache.recent = undefined;
    insertEvaluation(cache, evaluation);
  }
  if (maxSize === undefined) return;

  const recent = (cache.recent ??= new Set()).add(evaluation);
  if (recent.size <= maxSize) return;
  recent.delete(recent.values().next().value!);
  // Rebuilding the tree every `maxSize` evictions has the same amortized cost as pruning it.
  cache.evictions = (cache.evictions ?? 0) + 1;
  if (cache.evictions >= maxSize) {
    cache.evictions = 0;
    cache.tree = undefined;
    for (const kept of recent) insertEvaluation(cache, kept);
  }
}
