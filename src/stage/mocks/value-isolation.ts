// Stages share a fixture's values, and freezing does not protect a Map, a Date or the value of a
// mutable node. So each mutable container is snapshotted when a stage first takes it. If it has
// changed when a later stage takes it, that stage gets a copy with the snapshot's contents.

import { freezeValue, getGlobalSingleton } from '../../core';
import { isFakeClient } from '../../fixtures';
import {
  assignContents,
  copyContents,
  copyGraph,
  getValueKind,
  hasAccessibleContents,
  hasSameContents,
  isCloneableInstance,
  isContainer,
  listContents,
} from '../../values';

/** Referenced from long-lived fixture values, so it must not reference the stage. */
interface IsolatorOwner {
  isMounted: boolean;
}

interface Snapshot {
  readonly contents: object;
  /**
   * Set for an instance that cannot be copied, and for the containers inside it. They are restored
   * in place instead, unless a mounted stage still uses them.
   */
  inPlace?: { lastOwner?: IsolatorOwner };
}

const { snapshots, mutablePartsByRoot, immutableRoots } = getGlobalSingleton('valueIsolation', {
  snapshots: new WeakMap<object, Snapshot>(),
  mutablePartsByRoot: new WeakMap<object, object[]>(),
  immutableRoots: new WeakSet<object>(),
});

/** Whether `value` is plain data that an isolator has frozen, so that it needs no traversal. */
export const isImmutableFixtureValue = (value: unknown): boolean =>
  immutableRoots.has(value as object);

const getOriginalContents = (container: object): object =>
  snapshots.get(container)?.contents ?? container;

function hasChanged(container: object): boolean {
  const snapshot = snapshots.get(container);
  return !!snapshot && !hasSameContents(snapshot.contents, container);
}

/** Whether `Object.freeze` makes the contents immutable, which is false for a Map or a Date. */
const isFreezable = (container: object): boolean =>
  Array.isArray(container) ||
  Object.getPrototypeOf(container) === Object.prototype ||
  Object.prototype.toString.call(container) === '[object Object]';

const isImmutable = (container: object): boolean =>
  Object.isFrozen(container) && isFreezable(container);

/** `'opaque'` is for primitives, Temporal values, elements, promises, DOM nodes and the like. */
function getIsolationMode(value: unknown): 'copy' | 'in-place' | 'opaque' {
  const kind = getValueKind(value);
  if (kind === 'date' || isContainer(kind)) return 'copy';
  try {
    if (kind !== 'instance' || isFakeClient(value)) return 'opaque';
    if (!hasAccessibleContents(value as object)) return 'opaque';
    return isCloneableInstance(value) || ArrayBuffer.isView(value) ? 'copy' : 'in-place';
  } catch {
    // A proxy whose traps throw, or another origin's window.
    return 'opaque';
  }
}

const isCopyable = (value: unknown): value is object => getIsolationMode(value) === 'copy';

/**
 * Freezes `root` as the engine would next, and returns the nested objects that freezing leaves
 * unprotected. Plain data then needs neither a snapshot nor a second traversal.
 */
function freezeAndFindUnprotected(root: object, isMutable: boolean): object[] {
  const unprotected: object[] = [];
  let hasVisited = false;
  freezeValue(root, {
    isMutable,
    onVisit(object, isPlainFrozen) {
      hasVisited = true;
      if (!isPlainFrozen || snapshots.has(object)) unprotected.push(object);
    },
  });
  return hasVisited ? unprotected : [root];
}

/** Snapshots and returns the containers in `roots` that can change or have changed. */
function collectMutableParts(roots: object[]): object[] {
  const mutableParts: object[] = [];
  const copyable = new Set<object>();
  const inPlace = new Set<object>();
  const addItem = (item: unknown, parts: Set<object>): void => {
    const mode = typeof item === 'object' ? getIsolationMode(item) : 'opaque';
    if (mode !== 'opaque') (mode === 'copy' ? parts : inPlace).add(item as object);
  };
  for (const root of roots) addItem(root, copyable);
  // A Set iterator also visits the items that are added during iteration.
  for (const parts of [copyable, inPlace]) {
    for (const container of parts) {
      let snapshot = snapshots.get(container);
      if (!snapshot && !isImmutable(container)) {
        snapshots.set(container, (snapshot = { contents: copyContents(container) }));
      }
      if (snapshot) mutableParts.push(container);
      if (snapshot && parts === inPlace) snapshot.inPlace ??= {};
      if (ArrayBuffer.isView(container)) continue;
      const items = listContents(snapshot?.contents ?? container);
      for (let index = 0; index < items.length; index++) addItem(items[index], parts);
    }
  }
  return mutableParts;
}

function getMutableParts(root: object, isMutable: boolean): object[] {
  if (isImmutableFixtureValue(root)) return [];
  let parts = mutablePartsByRoot.get(root);
  if (!parts) {
    const unprotected = freezeAndFindUnprotected(root, isMutable);
    if (unprotected.length === 0) {
      immutableRoots.add(root);
      return [];
    }
    parts = collectMutableParts(unprotected);
  }
  // A container that was frozen while unchanged needs no further checks.
  const remaining = parts.filter((container) => !isImmutable(container) || hasChanged(container));
  mutablePartsByRoot.set(root, remaining);
  return remaining;
}

/** Gives one stage its fixtures' values with the contents that they were defined with. */
export class ValueIsolator {
  private readonly owner: IsolatorOwner = { isMounted: false };
  private results = new WeakMap<object, object>();
  private claimed = new WeakSet<object>();

  /** With `isSideBySide`, another stage may mutate a value while this stage uses it. */
  constructor(private readonly isSideBySide = false) {}

  /** Unless `isMutable`, this also freezes `value` in development, as the engine would next. */
  getIsolatedValue(value: unknown, isMutable = false): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const previous = this.results.get(value);
    if (previous) return previous;
    const mutableParts = getMutableParts(value, isMutable);
    if (!isMutable && isImmutableFixtureValue(value)) return value;
    for (const container of mutableParts) this.restoreInPlace(container);

    const mustCopy = (container: object): boolean =>
      hasChanged(container) || (this.isSideBySide && (isMutable || !isFreezable(container)));
    if (this.isSideBySide || mutableParts.some(hasChanged)) {
      const { results } = this;
      const getContents = getOriginalContents;
      return copyGraph(value, { isTraversed: isCopyable, getContents, mustCopy, results });
    }
    this.results.set(value, value);
    return value;
  }

  /** Returns the stage's current value for a new fixture, such that no stage reverts it. */
  detachValue(value: unknown): unknown {
    const detached = copyGraph(value, {
      isTraversed: isCopyable,
      mustCopy: hasChanged,
    });
    if (isCopyable(detached)) getMutableParts(detached, true);
    return detached;
  }

  /** Returns the function to call when the stage is no longer mounted. */
  markMounted(): () => void {
    this.owner.isMounted = true;
    return () => void (this.owner.isMounted = false);
  }

  /** Makes later calls also undo this stage's own mutations. */
  reset(): void {
    this.results = new WeakMap();
    this.claimed = new WeakSet();
  }

  private restoreInPlace(container: object): void {
    const { inPlace, contents } = snapshots.get(container)!;
    if (!inPlace || this.claimed.has(container)) return;
    this.claimed.add(container);
    if (inPlace.lastOwner?.isMounted && inPlace.lastOwner !== this.owner) return;
    inPlace.lastOwner = this.owner;
    if (hasChanged(container)) assignContents(container, contents);
  }
}
