import {
  getNodeState,
  createSnapshot,
  forkStore,
  isRecoilValue,
  readLoadable,
  readPromise,
  refreshNode,
  setValue,
  getIdentity,
  type AnyNode,
  type NodeState,
} from '../core';
import { captureStage } from './capture-stage';
import { resolveStageEntries } from './mocks/resolve-entries';
import {
  assertNoPlaceholder,
  createEntry,
  createUsageError,
  describeValue,
  getTargetName,
  quoteText,
  validateTarget,
  type CheckedFixtures,
  type Fixtures,
  type Target,
} from '../fixtures';
import { getStageContext, STAGE_CONTEXT, type GetContext } from './get-context';
import { validateStageOptions } from './options';
import { getCallSite, formatStageLabel } from './stage-label';
import type { InternalOptions, Stage, StageOptions } from './stage-types';
import { applyMock, restoreTarget } from './mocks/operations';
import { findNearestTarget } from './warnings';
import { formatNames, getPendingNames, waitUntilSettled } from './lifecycle/settled';
import type { WrapUpdate } from './lifecycle/scheduler';
import { StageContext } from './stage-context';

function validateNode(node: unknown, caller: string): AnyNode {
  if (isRecoilValue(node)) return node;
  const family = typeof node === 'function' ? getTargetName(node) : undefined;
  throw createUsageError(
    family === undefined
      ? `${caller} was given ${describeValue(node)}. Pass an atom or selector.`
      : `${caller} was given the family ${quoteText(family)}. Pass one of its members.`,
  );
}

function createLoadingError(context: StageContext, nodeState: NodeState): Error {
  const name = getTargetName(nodeState.definition.node)!;
  const others = getPendingNames(context, [nodeState]).filter((other) => other !== name);
  const cause = others.length > 0 ? `, as it waits for ${formatNames(others)}` : '';
  return createUsageError(
    `${quoteText(name)} is loading${cause}. Await stage.getPromise(node), or mock it.`,
  );
}

function toPair(args: unknown[]): unknown {
  if (args.length > 1) return args.slice(0, 2);
  if (Array.isArray(args[0])) return args[0];
  const name = quoteText(validateTarget(args[0], 'the mock'));
  throw createUsageError(
    `stage.mock was given no value for ${name}. Write stage.mock(target, mockValue).`,
  );
}

function getUnusedNames({ mocks, eventLog }: StageContext): string[] {
  return mocks.entries.names().filter((name) => !eventLog.readNames.has(name));
}

const createLogProperty = (name: 'writes' | 'calls' | 'blocked'): PropertyDescriptor => ({
  enumerable: true,
  get(this: Stage) {
    return getStageContext(this, `stage.${name}`).eventLog[name].latest;
  },
});

/** Shared, because V8 keeps whatever an accessor closes over alive until a full GC. */
const LOG_PROPERTIES = {
  writes: /* @__PURE__ */ createLogProperty('writes'),
  calls: /* @__PURE__ */ createLogProperty('calls'),
  blocked: /* @__PURE__ */ createLogProperty('blocked'),
};

/** The methods are closures, so that callers can destructure the stage. */
function createStageApi(activeContext: StageContext | undefined): Stage {
  const getContext: GetContext = (caller) => {
    if (activeContext) return activeContext;
    throw createUsageError(`${caller} was called on a disposed stage. Create a new one.`);
  };
  const getValidatedState = (node: unknown, caller: string): NodeState =>
    getNodeState(getContext(caller).store, getIdentity(validateNode(node, caller)));
  const runChange = (caller: string, action: (context: StageContext) => void): void => {
    const context = getContext(caller);
    context.scheduler.runUpdate(() => action(context));
  };

  const stage = {
    get(node: unknown) {
      const nodeState = getValidatedState(node, 'stage.get');
      const loadable = readLoadable(nodeState);
      if (loadable.state === 'loading')
        throw createLoadingError(getContext('stage.get'), nodeState);
      return loadable.getValue();
    },
    getLoadable: (node: unknown) => readLoadable(getValidatedState(node, 'stage.getLoadable')),
    getPromise: (node: unknown) => readPromise(getValidatedState(node, 'stage.getPromise')),
    snapshot() {
      const snapshot = createSnapshot(forkStore(getContext('stage.snapshot').store));
      // Retained for the lifetime of the stage, which stops the snapshot's effects on close.
      snapshot.retain();
      return snapshot;
    },
    set: (node: unknown, value: unknown) =>
      runChange('stage.set', ({ store }) =>
        setValue(store, validateNode(node, 'stage.set'), value),
      ),
    refresh: (node: unknown) =>
      runChange('stage.refresh', ({ store }) =>
        refreshNode(store, validateNode(node, 'stage.refresh')),
      ),
    mock(...args: unknown[]) {
      const entry = createEntry(toPair(args), 'the mock');
      assertNoPlaceholder(entry);
      runChange('stage.mock', (context) => applyMock(context, entry));
    },
    restore(...args: unknown[]) {
      // An `undefined` argument from a circular import must not restore everything.
      const name =
        args.length > 0 ? validateTarget(args[0], 'the call of stage.restore') : undefined;
      runChange('stage.restore', (context) => restoreTarget(context, name));
    },
    unused(options?: { suggest: true }) {
      const context = getContext('stage.unused');
      const names = getUnusedNames(context);
      if (!options?.suggest) return names;
      return names.map((name) => ({ name, nearest: findNearestTarget(context, name) }));
    },
    settled: (options?: { timeout?: number }) =>
      waitUntilSettled(getContext('stage.settled'), options?.timeout),
    capture: (options?: { name?: string }) =>
      captureStage(getContext('stage.capture'), options?.name),
    dispose() {
      const context = activeContext;
      activeContext = undefined;
      try {
        context?.lifecycle.close();
      } finally {
        context?.activation.end();
      }
    },
    [STAGE_CONTEXT]: getContext,
  };
  // Older runtimes lack `Symbol.dispose`, and compilers then use the registered symbol.
  const disposeKey = (Symbol as { dispose?: symbol }).dispose ?? Symbol.for('Symbol.dispose');
  Object.defineProperties(stage, LOG_PROPERTIES);
  return Object.assign(stage, { [disposeKey]: stage.dispose }) as unknown as Stage;
}

/** Like `createStage`, but runs every update that notifies React inside `wrapUpdate`. */
export function buildStage(
  fixtures?: Fixtures,
  options?: InternalOptions,
  wrapUpdate?: WrapUpdate,
): Stage {
  return createStageApi(
    new StageContext(resolveStageEntries(fixtures), validateStageOptions(options), wrapUpdate),
  );
}

/**
 * Creates a stage from fixtures: an isolated store with its own atom values and selector caches.
 * @example createStage([[scoresQuery, [10, 20]]]).get(averageScore) // 15
 */
export function createStage<One extends Target, const List extends readonly unknown[]>(
  fixtures?: CheckedFixtures<One, List>,
  options?: StageOptions,
): Stage {
  const checked = validateStageOptions(options);
  // Only the caller can dispose of a page-wide block, so its label includes the call site.
  const isPageWide = checked.network ?? checked.unmocked === 'generate';
  const label = formatStageLabel(
    `createStage${isPageWide ? getCallSite(createStage) : ''}`,
    fixtures,
  );
  return buildStage(fixtures as Fixtures, { label, ...checked });
}
