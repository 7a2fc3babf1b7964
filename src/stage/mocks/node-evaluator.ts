import {
  DefaultValue,
  getIdentity,
  getValueOrThrow,
  isPromise,
  isRecoilValue,
  ThrownResult,
  wrapValue,
  type Definition,
  type GetterContext,
  type NodeState,
  type RecoilState,
  type Result,
  type TrackDependency,
} from '../../core';
import { getDefaultResult, ROOT_IDENTITY } from '../../core/staging';
import { createLiteralMock, isDeepEqual, type MockDescriptor } from '../../fixtures';
import { SyncDeferred, type Settle } from '../lifecycle/sync-deferred';
import { initializeDefault } from '../nodes/defaults';
import { getMockedDefinition } from '../nodes/definitions';
import { withGet } from '../nodes/getter-context';
import type { StageContext } from '../stage-context';
import { MockEvaluator, type Cursor } from './evaluator';
import type { MockInstance } from './mock-instance';
import { canEvaluateBase, fillOverlay, getOverlaySource, resolveStatic } from './resolve-static';

/** Written to a node's hidden `written` atom on reset, since resetting that atom is a no-op. */
export const CLEARED = Symbol.for('recoil-stage.cleared');

/** One evaluation of the selector that replaces a mocked node. */
class NodeEvaluator extends MockEvaluator {
  constructor(
    private readonly instance: MockInstance,
    private readonly getterContext: GetterContext,
    private readonly track: TrackDependency,
    private readonly nodeState: NodeState,
  ) {
    super(instance.context, instance.entry);
  }

  /** Returns the value that was written to the node, or else evaluates its mock value. */
  evaluateNode(): Result {
    const { node, mockValue, step } = this.instance;
    this.context.eventLog.recordRead(this.entry);
    const isWritable = node.isAtom || node.original.set;
    const written = isWritable ? this.track(node.written.identity) : new DefaultValue();
    if (written === CLEARED) return this.evaluateReal();
    if (!(written instanceof DefaultValue)) return written;
    return this.evaluate(mockValue, { step, isComputed: false });
  }

  protected resolve(mockValue: unknown, { isComputed }: Cursor): MockDescriptor {
    const { instance } = this;
    return isComputed ? resolveStatic(instance, mockValue, true) : instance.resolve(mockValue);
  }

  protected suspend(): SyncDeferred {
    // Each root leaves `loading()` separately, so the roots must not share this evaluation.
    this.track(ROOT_IDENTITY);
    return this.context.roots.getRoot(this.nodeState.store).getLoadingDeferred(this.instance.node);
  }

  protected runGetter(getter: (context: GetterContext) => unknown): unknown {
    return getter(this.getterContext);
  }

  protected evaluateForTarget(descriptor: MockDescriptor): Result {
    return descriptor.kind === 'overlay'
      ? this.evaluateOverlay(descriptor.value)
      : this.evaluateReal();
  }

  /** Memoized by `key`, so that a reevaluation does not restart a delay. */
  protected override defer(key: object, start: (settle: Settle) => void): SyncDeferred {
    const deferreds = (this.instance.deferreds ??= new WeakMap());
    if (!deferreds.has(key)) {
      const deferred = new SyncDeferred();
      deferreds.set(key, deferred);
      start((result) => this.context.scheduler.runUpdate(() => deferred.settle(result)));
    }
    return deferreds.get(key)!;
  }

  protected override evaluateUnvalidated(mockValue: unknown, cursor: Cursor): Result {
    return isRecoilValue(mockValue)
      ? this.getterContext.get(mockValue)
      : super.evaluateUnvalidated(mockValue, cursor);
  }

  /** Evaluates an overlay whose base value is not constant. */
  private evaluateOverlay(overlay: unknown): Result {
    const fillFromBase = (base: Result): Result => {
      // A dependency is pending. The engine reevaluates the node when it settles.
      if (base instanceof ThrownResult && isPromise(base.thrown)) return base;
      const baseValue = base instanceof ThrownResult ? undefined : base;
      const value = fillOverlay(this.instance, overlay, baseValue);
      return this.evaluate(createLiteralMock(value), { step: 0, isComputed: true });
    };
    let base: Result;
    try {
      base = this.evaluateBase(overlay);
    } catch (thrown) {
      base = new ThrownResult(thrown);
    }
    return base instanceof SyncDeferred ? base.chainResult(fillFromBase) : fillFromBase(base);
  }

  private evaluateBase(overlay: unknown): Result {
    const { instance, getterContext, track, nodeState } = this;
    const source = getOverlaySource(instance);
    if (typeof source === 'object') {
      const evaluator = new NodeEvaluator(source, getterContext, track, nodeState);
      return evaluator.evaluate(source.mockValue, { step: 0, isComputed: false });
    }
    if (!source || !canEvaluateBase(instance, overlay)) return undefined;
    const { fallback } = instance.node;
    return fallback ? getterContext.get(fallback) : this.evaluateReal();
  }

  private evaluateReal(): Result {
    const { instance, getterContext, track, nodeState } = this;
    const { original } = instance.node;
    if (original.isInternal) {
      return this.evaluateReturned(original.get!(getterContext, track, nodeState), 0);
    }
    const getter = original.get as ((context: GetterContext) => unknown) | undefined;
    if (getter) return this.evaluateReturned(getter(getterContext), 0);
    const atom = getMockedDefinition(this.context, instance.node);
    initializeDefault(atom);
    return getValueOrThrow(getDefaultResult(atom));
  }
}

/**
 * Returns the selector that replaces a mocked node. An atom has one while its mock value is not a
 * constant value or error; its first write makes it an atom again.
 */
export function getMockSelector(context: StageContext, instance: MockInstance): Definition {
  const { node } = instance;
  if (instance.definition?.original === node.original) return instance.definition;

  const writeNode: Definition['set'] = (setterContext, value) => {
    const next = node.isAtom && value instanceof DefaultValue ? CLEARED : value;
    setterContext.set(node.written.node as RecoilState<unknown>, () => next);
  };
  return (instance.definition = {
    ...getMockedDefinition(context, node),
    isInternal: true,
    get(getterContext, track, nodeState) {
      const trackAndFlush: TrackDependency = (identity) => {
        context.scheduler.flushAfterAsyncRead();
        return track(identity);
      };
      const get = ((other) =>
        getValueOrThrow(trackAndFlush(getIdentity(other)))) as GetterContext['get'];
      const mockContext = withGet(getterContext, get);
      const evaluator = new NodeEvaluator(instance, mockContext, trackAndFlush, nodeState);
      const result = evaluator.evaluateNode();
      if (result instanceof SyncDeferred) return result;
      const value = getValueOrThrow(result);
      const { previousValue } = instance;
      return wrapValue(isDeepEqual(value, previousValue) ? previousValue : value);
    },
    set: node.isAtom || node.original.set ? writeNode : undefined,
    // Transactions accept a selector that stands for an atom.
    atomIdentity: node.isAtom ? node.identity : undefined,
    toCacheKey: undefined,
    reuseResult: undefined,
    isStillLoading: undefined,
  });
}
