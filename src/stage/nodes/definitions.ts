import { noop, isPromise, type AtomEffect, type Definition } from '../../core';
import { copyDefinition } from '../../core/staging';
import { runWithoutRequester } from '../../network';
import { isolateDefault } from './defaults';
import type { StagedNode } from './staged-node';
import { wrapGetter } from '../mocks/unmocked';
import type { StageContext } from '../stage-context';

type Effect = AtomEffect<unknown>;

/** Whether the atom is in `keptEffects` and only a mock would disable its effects. */
function shouldKeepEffects(context: StageContext, node: StagedNode): boolean {
  if (!context.mocks.keptEffects?.names.has(node.name)) return false;
  const stack = context.mocks.entries.getStack(node, false);
  return !stack || !context.mocks.getStackInstance(node, stack).replaces;
}

const isOpening = (context: StageContext, { name }: StagedNode): boolean =>
  !!context.mocks.keptEffects?.isOpening && context.mocks.keptEffects.names.has(name);

/** With `isOverridden`, the atom's entry takes precedence over the effect's initial value. */
function wrapEffect(
  context: StageContext,
  node: StagedNode,
  effect: Effect,
  isOverridden: boolean,
): Effect {
  const runAsNode = <Returned>(callback: () => Returned): Returned =>
    context.network.runAsNode(node, () => context.nodes.runAsStarting(node, callback));
  return (effectParams) => {
    if (context.lifecycle.isClosed) return;
    let isStarting = true;
    let hasSetValue = false;
    const setSelf = (value: unknown): void => {
      // An effect that fetches sets its initial value asynchronously. An updater applies to the
      // mocked value.
      const isLateStart = !hasSetValue && typeof value !== 'function' && isOpening(context, node);
      hasSetValue = true;
      if (!isOverridden || !(isStarting || isLateStart)) {
        runWithoutRequester(() =>
          effectParams.setSelf(isPromise(value) ? context.scheduler.wrapPromise(value) : value),
        );
      } else if (isPromise(value)) {
        value.then(undefined, noop);
      }
    };
    const resetSelf = (): void => void ((isStarting && isOverridden) || effectParams.resetSelf());
    const onSet: typeof effectParams.onSet = (handler) =>
      effectParams.onSet((...args) => runAsNode(() => handler(...args)));
    try {
      const cleanup = runAsNode(() => effect({ ...effectParams, setSelf, resetSelf, onSet }));
      return typeof cleanup === 'function' ? () => runAsNode(cleanup) : cleanup;
    } catch (thrown) {
      if (isPromise(thrown)) return setSelf(thrown);
      throw thrown;
    } finally {
      isStarting = false;
    }
  };
}

const isAsyncWorkRejected = ({ options: { unmocked } }: StageContext): boolean =>
  unmocked === 'error' || unmocked === 'generate';

function createDefinitionCopy(
  context: StageContext,
  node: StagedNode,
  kind: keyof StagedNode['copies'],
): Definition {
  const { original } = node;
  const { effects = 'unmocked' } = context.options;
  const isReplaced = kind === 'replaced';
  const runsEffects =
    effects === 'all' ||
    (effects === 'unmocked' && (!isReplaced || shouldKeepEffects(context, node)));
  const mayRequest = kind === 'exempt' || (kind === 'own' && !isAsyncWorkRejected(context));
  const isWatched = !isReplaced && original.get && !node.isHelper;
  const copy = copyDefinition(original, {
    effects: runsEffects
      ? original.effects?.map((effect) => wrapEffect(context, node, effect, isReplaced))
      : undefined,
    get: isWatched ? wrapGetter(context, node) : original.get,
  });
  if (node.isAtom) isolateDefault(context, node, copy, mayRequest);
  return copy;
}

/**
 * Returns the definition for a node that has an entry. It suffices for an atom with a constant
 * value or error.
 */
export function getMockedDefinition(context: StageContext, node: StagedNode): Definition {
  return (node.copies.replaced ??= createDefinitionCopy(context, node, 'replaced'));
}

/** Returns the definition for an unmocked node. `isExempt` is true under `real()`. */
export function getRealDefinition(
  context: StageContext,
  node: StagedNode,
  isExempt: boolean,
): Definition {
  // The error of `unmocked: 'error'` is cached like any result, so `real()` needs a separate cache.
  const kind = isExempt && isAsyncWorkRejected(context) ? 'exempt' : 'own';
  return (node.copies[kind] ??= createDefinitionCopy(context, node, kind));
}
