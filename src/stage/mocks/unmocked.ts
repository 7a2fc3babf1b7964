import {
  noop,
  isLoadable,
  isObject,
  isPromise,
  getIdentity,
  getStoredValue,
  ThrownResult,
  getValueOrThrow,
  wrapValue,
  type AnyNode,
  type NodeState,
  type Definition,
  type GetterContext,
  type Result,
  type Store,
} from '../../core';
import { getEvaluationPath, seedAtom, getStored } from '../../core/staging';
import { isAsyncOrClient, getPendingTypes } from '../../generator';
import { addMessagePrefix, createUsageError, quoteText } from '../../fixtures';
import { runWithoutRequester } from '../../network';
import { getEntryStack } from './entry-stack';
import { initializeDefault } from '../nodes/defaults';
import { isAwaitingEffect, getGeneratedEntry, isAsyncWork, isTypedView } from './generation';
import { withGet } from '../nodes/getter-context';
import { isAsyncFunction, type StagedNode } from '../nodes/staged-node';
import { MockInstance } from './mock-instance';
import type { StageContext } from '../stage-context';

type Getter = (getterContext: GetterContext) => unknown;

function formatUnmockedMessage(
  context: StageContext,
  node: StagedNode,
  isByEffect: boolean,
): string {
  const readers = getEvaluationPath().flatMap(
    (nodeState) => context.nodes.findByState(nodeState) ?? [],
  );
  const chain = [...new Set([...readers, node])].filter(({ isHelper }) => !isHelper);
  const through = chain.map(({ name }) => name).join(' → ');
  return (
    `${quoteText(node.name)} starts async work, and no fixture covers it. ` +
    (chain.length > 1 ? `It was read through ${through}. ` : '') +
    'Give it an entry, or real() to let it run.' +
    (isByEffect
      ? " One of its effects loads it, as from storage: effects: 'none' turns off those of all atoms."
      : '')
  );
}

/**
 * Applies the `unmocked` option to a node that starts async work. Returns the error under
 * `'error'`.
 */
function recordAsyncWork(
  context: StageContext,
  node: StagedNode,
  store: Store,
  isByEffect = false,
): Error | undefined {
  node.isAsync = true;
  const { unmocked = 'allow' } = context.options;
  if (
    unmocked === 'allow' ||
    unmocked === 'generate' ||
    context.mocks.getStateInstance(store, node)
  )
    return undefined;
  if (unmocked === 'error')
    return createUsageError(formatUnmockedMessage(context, node, isByEffect));
  if (!node.hasWarned)
    console.warn(addMessagePrefix(formatUnmockedMessage(context, node, isByEffect)));
  node.hasWarned = true;
  return undefined;
}

/**
 * Under `unmocked: 'generate'`, returns the result for a node that was found to be async by
 * evaluation.
 */
function generateLazily(
  context: StageContext,
  node: StagedNode,
  store: Store,
): { result: Result } | undefined {
  if (context.options.unmocked !== 'generate' || context.mocks.getStateInstance(store, node))
    return undefined;
  const typesPromise = getPendingTypes();
  if (typesPromise) return { result: new ThrownResult(typesPromise) };
  node.lazyInstance ??= new MockInstance(
    context,
    node,
    getEntryStack([getGeneratedEntry(node)])!,
    false,
  );
  return node.lazyInstance.constant;
}

/** Whether `dependency` is generated with no type for its payload, which `node` does have. */
function isUntypedResult(
  context: StageContext,
  node: StagedNode,
  dependency: AnyNode,
  store: Store,
): boolean {
  const read =
    context.options.unmocked === 'generate' &&
    context.nodes.byIdentity.get(getIdentity(dependency));
  if (!read || !read.generatedEntry || !isTypedView(node, read)) return false;
  return (
    (context.mocks.getStateInstance(store, read) ?? read.lazyInstance)?.entry ===
    read.generatedEntry
  );
}

const isLoading = (value: unknown): boolean => isLoadable(value) && value.state === 'loading';

/** Whether a synchronous getter can read `dependency` without running a getter. An effect sets its own requester. */
function isStoredAtom({ nodeStates }: Store, dependency: AnyNode): boolean {
  const nodeState = getEvaluationPath().length > 0 && nodeStates.get(getIdentity(dependency));
  return !!nodeState && !nodeState.definition.get;
}

/** Wraps the node's real getter to distinguish its own async work from waiting for a dependency. */
export function wrapGetter(context: StageContext, node: StagedNode): Definition['get'] {
  const { get, createGetter, param } = node.original;

  return (getterContext) => {
    const path = getEvaluationPath();
    const { store } = path[path.length - 1];
    const getter = createGetter ? createGetter(param as never) : (get as Getter);
    const isDeclared = isAsyncFunction(getter);
    let isWaiting = false;
    let readsUntypedResult = false;

    /** Returns the result that replaces the async work, if any. */
    function beginAsyncWork(work?: unknown): { result: Result } | undefined {
      const policyError = recordAsyncWork(context, node, store);
      const replacement = policyError
        ? { result: new ThrownResult(policyError) }
        : generateLazily(context, node, store);
      if (replacement && isPromise(work)) work.then(undefined, noop);
      return replacement && { result: wrapValue(getValueOrThrow(replacement.result)) };
    }

    function readDependency(dependency: AnyNode): unknown {
      context.scheduler.flushAfterAsyncRead();
      try {
        const value = isStoredAtom(store, dependency)
          ? getterContext.get(dependency)
          : runWithoutRequester(() => getterContext.get(dependency));
        // With `noWait` and `waitForNone`, a getter can wait for a dependency without suspending.
        const parts =
          isObject(value) && context.nodes.byIdentity.get(getIdentity(dependency))?.isHelper;
        isWaiting ||= isPromise(value) || isLoading(value);
        isWaiting ||= !!parts && Object.values(value).some(isLoading);
        return value;
      } catch (thrown) {
        isWaiting ||= isPromise(thrown);
        throw thrown;
      } finally {
        readsUntypedResult ||= isUntypedResult(context, node, dependency, store);
      }
    }

    /** Nothing useful is generated for an untyped result, so the node that types it is generated. */
    function generateTypedView(): { result: Result } | undefined {
      return readsUntypedResult ? beginAsyncWork() : undefined;
    }

    let replacement = isDeclared ? beginAsyncWork() : undefined;
    if (replacement) return replacement.result;
    let result: unknown;
    try {
      const watchedContext = withGet(getterContext, readDependency as GetterContext['get']);
      result = context.network.runAsNode(node, () => getter(watchedContext));
    } catch (thrown) {
      replacement = generateTypedView();
      if (replacement) return replacement.result;
      if (!isPromise(thrown) || isWaiting) throw thrown;
      replacement = beginAsyncWork(thrown);
      if (replacement) return replacement.result;
      throw context.scheduler.wrapPromise(thrown);
    }
    replacement = generateTypedView();
    if (replacement) return replacement.result;
    const work = isLoadable(result) ? result.promiseMaybe() : result;
    if (!isPromise(work) || (isWaiting && !isDeclared)) return result;
    if (node.callsFake) node.isAsync = true;
    else if (!isDeclared) replacement = beginAsyncWork(work);
    return replacement ? replacement.result : context.scheduler.wrapPromise(work);
  };
}

/**
 * Applies `unmocked` to an atom that has just been initialized. A promise default counts even if it
 * has settled.
 */
export function checkAtomStart(
  context: StageContext,
  node: StagedNode,
  nodeState: NodeState,
): void {
  const { store, definition } = nodeState;
  const supplied = getStored(store, definition.identity)?.result;
  const usesDefault = !getStoredValue(store, definition.identity);
  const awaitsDefault =
    usesDefault && (isAsyncWork(definition.default) || isAwaitingEffect(context, node));
  if (!isAsyncWork(supplied) && !awaitsDefault) return;
  const policyError = recordAsyncWork(context, node, store, isAsyncWork(supplied));
  if (policyError) return seedAtom(nodeState, { result: new ThrownResult(policyError) });
  if (context.options.unmocked !== 'generate' || context.mocks.getStateInstance(store, node)) {
    return usesDefault ? initializeDefault(definition) : undefined;
  }
  const declared = node.original.default;
  const isKept =
    !(declared instanceof ThrownResult) && !isAsyncOrClient(node.name, node.original.param);
  const replacement = isKept ? { result: declared } : generateLazily(context, node, store);
  if (replacement && !getPendingTypes()) seedAtom(nodeState, replacement);
}
