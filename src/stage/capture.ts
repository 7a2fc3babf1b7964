// Captures a running app's state. Apps bundle this module, so `capture-stage.ts` has everything that
// only a stage needs.

import {
  DefaultValue,
  getNodeInfo,
  resultToLoadable,
  type Definition,
  type Loadable,
  type Snapshot,
  type Store,
} from '../core';
import { getAtomResult, getKnownDefinitions, getStored, getSnapshotStore } from '../core/staging';
import {
  addMessagePrefix,
  createEntry,
  createErrorMock,
  createFixture,
  createLiteralMock,
  createOptionError,
  createUsageError,
  describeValue,
  EntryMerger,
  formatFixtureLabel,
  getNodeName,
  getOuterDefinition,
  isHelperNode,
  loading,
  real,
  redactFixture,
  rejectUnknownOptions,
  type Entry,
  type Fixture,
  type Redact,
  type Target,
} from '../fixtures';
import { isPlainObject } from '../values';
import { STAGE_CONTEXT } from './get-context';
import type { StageContext } from './stage-context';

export type CopyValue = (value: unknown) => unknown;

function toMockValue({ state, contents }: Loadable<unknown>, copyValue?: CopyValue): unknown {
  if (state === 'loading') return loading();
  if (contents instanceof DefaultValue) return real();
  if (state === 'hasError') return createErrorMock(contents);
  return createLiteralMock(copyValue ? copyValue(contents) : contents);
}

export function createCapturedEntry(
  target: Target,
  loadable: Loadable<unknown>,
  fixtureName: string | undefined,
  copyValue?: CopyValue,
): Entry {
  const sourceLocation = `a captured entry of ${formatFixtureLabel(fixtureName)}`;
  return createEntry([target, toMockValue(loadable, copyValue)], sourceLocation);
}

/** Whether `original` is a node of the app, and `store` has used it. */
export const isCapturable = (store: Store, original: Definition): boolean =>
  !!getStored(store, original.identity) && !original.atomIdentity && !isHelperNode(original);

/** Returns the node's state in `store`, without evaluating it. */
export function getCapturedLoadable(
  store: Store,
  original: Definition,
): Loadable<unknown> | undefined {
  const definition = store.scope.getDefinition(original.identity, store)!;
  if (definition.get) return getNodeInfo(store, original.identity).loadable;
  const result = getAtomResult(store, definition);
  // Without an entry, an unset atom would run its effects in the stage that loads the capture.
  const isExposed = result instanceof DefaultValue && original.effects;
  return (
    (isExposed && getNodeInfo(store, getOuterDefinition(original).identity).loadable) ||
    resultToLoadable(result)
  );
}

/** Omits synchronous selectors, which are derived from the other nodes. */
function captureStore(store: Store, name: string | undefined): Fixture {
  const entries = new EntryMerger();
  for (const original of getKnownDefinitions(store)) {
    if (!isCapturable(store, original)) continue;
    if (original.get && !store.scope.getDefinition(original.identity, store)!.isAsync) continue;
    const loadable = getCapturedLoadable(store, original);
    if (loadable && !(loadable.contents instanceof DefaultValue))
      entries.add(createCapturedEntry(getNodeName(original), loadable, name));
  }
  return createFixture(name, entries.getEntries());
}

/** The subset of `Snapshot` that is type-compatible with the `recoil` package. */
type AnySnapshot = Pick<Snapshot, 'getLoadable' | 'retain'>;

export interface CaptureOptions {
  name?: string;
  /**
   * Whether to replace credentials, or a function that decides for each string. The default is
   * `true`, except for a snapshot of a stage.
   */
  redact?: boolean | Redact;
  /** Called with the path of each replaced string. Without it, the paths are logged. */
  onRedact?: (path: string) => void;
}

function validateCaptureOptions(options: CaptureOptions): void {
  if (!isPlainObject(options)) throw createOptionError('options', options, '{ name, redact }');
  rejectUnknownOptions('captureFixture', options, ['name', 'redact', 'onRedact']);
  if (!['undefined', 'boolean', 'function'].includes(typeof options.redact)) {
    throw createOptionError('redact', options.redact, 'true, false or a function');
  }
}

/**
 * Turns a running app's state into a fixture: the atoms that it has used, and the results of its
 * async selectors, with credentials redacted. Other selectors are derived from those.
 * @example stringifyFixture(captureFixture(snapshot, { name: 'Bug report' }))
 */
export function captureFixture(snapshot: AnySnapshot, options: CaptureOptions = {}): Fixture {
  const store = snapshot && getSnapshotStore(snapshot as Snapshot);
  if (!store) {
    throw createUsageError(
      `captureFixture was given ${describeValue(snapshot)}. ` +
        'Pass a snapshot, such as the one in useRecoilCallback.',
    );
  }
  validateCaptureOptions(options);
  const context = (store.scope as { [STAGE_CONTEXT]?: StageContext })[STAGE_CONTEXT];
  const { name, redact = !context || !!context.options.hasRealData, onRedact } = options;
  const captured = context ? context.captureStore(store, name) : captureStore(store, name);
  if (!redact) return captured;
  const { fixture, paths } = redactFixture(captured, redact === true ? undefined : redact);
  if (onRedact) for (const path of paths) onRedact(path);
  else if (paths.length > 0) console.info(addMessagePrefix(`Redacted: ${paths.join(', ')}`));
  return fixture;
}
