import { noop, isPromise, PendingResult, getGlobalSingleton, type Definition } from '../../core';
import { replaceDefault } from '../../core/staging';
import type { StagedNode } from './staged-node';
import type { StageContext } from '../stage-context';

/** The atoms whose promise default has been used by a stage. */
const usedDefaults = getGlobalSingleton('takenDefaults', new WeakSet<Definition>());

/** A family calls `default` once per member. Every stage after the first calls it again. */
function recreateDefault({ family, param }: Definition): unknown {
  const createDefault = (family?.options as { default?: unknown } | undefined)?.default;
  return typeof createDefault === 'function' ? createDefault(param) : undefined;
}

/** Returns the promise that replaces the atom's promise default in this stage, if any. */
function getDefaultPromise(
  context: StageContext,
  original: Definition,
  mayRequest: boolean,
): PromiseLike<unknown> | undefined {
  const initial = original.default;
  if (!(initial instanceof PendingResult && initial.nodeStates)) return undefined;
  const recreated = mayRequest && usedDefaults.has(original) && recreateDefault(original);
  usedDefaults.add(original);
  if (isPromise(recreated)) return context.scheduler.wrapPromise(recreated);
  return context.scheduler.wrapUpdate && !initial.settlement
    ? context.scheduler.wrapPromise(initial.thrown)
    : undefined;
}

/** Defers a family's async default, which the engine would start even if the atom has an entry. */
function deferDefault(
  context: StageContext,
  node: StagedNode,
): { promise: PromiseLike<unknown>; startWork: () => void } {
  let startWork = noop;
  const promise = new Promise((resolve) => {
    startWork = () =>
      resolve(
        context.network.runAsNode(node, () =>
          context.nodes.runAsStarting(node, () => recreateDefault(node.original)),
        ),
      );
  });
  return { promise: context.scheduler.wrapPromise(promise), startWork };
}

const starters = new WeakMap<Definition, () => void>();

/** Starts the atom's default if it was deferred. */
export function initializeDefault(definition: Definition): void {
  const startWork = starters.get(definition);
  starters.delete(definition);
  startWork?.();
}

/** Gives `copy`, the stage's definition of an atom, its own default promise. */
export function isolateDefault(
  context: StageContext,
  node: StagedNode,
  copy: Definition,
  mayRequest: boolean,
): void {
  const { original } = node;
  const deferred = original.initializeDefault && deferDefault(context, node);
  const promise = deferred?.promise ?? getDefaultPromise(context, original, mayRequest);
  if (promise) replaceDefault(copy, promise);
  if (deferred) starters.set(copy, deferred.startWork);
}
