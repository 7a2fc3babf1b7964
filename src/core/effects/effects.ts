import { trackPromise, seedAtom } from '../graph/atoms';
import { getNodeState, findNodeState } from '../graph/node-states';
import { flushNotifications } from '../graph/changes';
import { readLoadable } from '../graph/read';
import { setValue } from '../graph/write';
import type { NodeState } from '../model/node-state';
import type { NodeIdentity } from '../model/definition';
import type { Effect, EffectRecord, OnSetHandler } from '../model/feature-states';
import { isSameResult, ThrownResult } from '../model/result';
import { getIdentity } from '../model/registry';
import { UNSET } from '../model/state';
import { getStoreAtState, type Store } from '../model/store';
import { scheduleMicrotask, tryEach } from '../primitives/control';
import { freezeValue } from '../primitives/freeze';
import { isPromise } from '../primitives/guards';
import { DefaultValue, RESET, unwrapValue } from '../primitives/markers';
import type { AnyNode } from '../primitives/node';
import { generateID } from '../primitives/global-singleton';
import type { Trigger } from '../primitives/types';
import { readPromiseAtCurrentState } from './effect-reads';
import { getEffectRecord, hasMissedChange } from './effect-records';
import { getNodeInfo } from '../snapshots/inspect';

export const hasStartedEffects = (nodeState: NodeState): boolean => !!getEffectRecord(nodeState);

/** Whether the atom's current value came from the latest `setSelf`. */
export function isSetByEffect(nodeState: NodeState): boolean {
  const own = getEffectRecord(nodeState)?.lastSetSelf;
  return !!own && isSameResult(own[1], nodeState.result);
}

/** Sets the store's single listener for the start of an atom's effects. */
export function onEffectsStart(store: Store, listener: (() => void) | undefined): void {
  store.onEffectsStart = listener;
}

/** A read fork has no cleanup phase, so it copies the effects' initial value from `parentStore`. */
export function inheritEffectValue(nodeState: NodeState, parentStore: Store): void {
  const { store, identity } = nodeState;
  const initial =
    getEffectRecord(getNodeState(parentStore, identity))?.initial ??
    parentStore.stored.get(identity.id)!;
  if (store.stored.get(identity.id) === UNSET) seedAtom(nodeState, initial);
}

export function startEffects(nodeState: NodeState, trigger: Trigger): void {
  const { store, definition, identity } = nodeState;
  const stored = store.stored.get(identity.id)!;
  const previousRecord = getEffectRecord(nodeState);
  const cleanups: (() => void)[] = [];
  const effects: EffectRecord = {
    nodeState,
    order: generateID(),
    trigger,
    cleanups,
    handlers: [],
    suppliers: new Set(),
    base: previousRecord?.base ?? stored,
  };
  (store.effectRecords ??= new Map()).set(identity, effects);
  store.onEffectsStart?.();

  // After a real pause the effects start from the same value as at first. StrictMode's second run
  // builds on the result of the first, as in Recoil.
  const isAfterPause = !!previousRecord && !store.didJustStopEffects;
  const baseline = isAfterPause ? effects.base : stored;
  if (baseline !== stored) seedAtom(nodeState, baseline);

  let isStarting = true;
  let hasUpdater = false;
  let isCatchingUp = false;
  const getReadableStore = (): Store =>
    isStarting ? store : getStoreAtState(store, store.committed);

  function recordSetSelf(effect: Effect, value: unknown): unknown {
    effects.lastSetSelf = [effect, value];
    return (effects.supplied = value);
  }

  function setInitial(effect: Effect, input: unknown): void {
    const value = (effects.supplied = isPromise(input)
      ? trackPromise(input, definition, (resolvedValue) => recordSetSelf(effect, resolvedValue))
      : unwrapValue(input));
    if (!isPromise(input)) freezeValue(value, definition);
    effects.suppliers.add(effect);
    seedAtom(nodeState, value instanceof DefaultValue ? baseline : { result: value });
  }

  function setSelf(effect: Effect, input: unknown): void {
    const isUpdater = typeof input === 'function';
    if (isStarting) {
      hasUpdater ||= isUpdater;
      const current = nodeState.result instanceof ThrownResult ? RESET : nodeState.result;
      return setInitial(effect, isUpdater ? input(current) : input);
    }
    if (isPromise(input)) throw new Error('Setting atoms to async values is not implemented.');
    const recordOwnValue = (value: unknown): unknown => recordSetSelf(effect, unwrapValue(value));
    const value = isUpdater
      ? (current: unknown) => recordOwnValue(input(current))
      : recordOwnValue(input);
    // A function passed through `atom.value` is a value, so `setValue` must not call it as an
    // updater.
    setValue(
      store,
      definition.node,
      !isUpdater && typeof value === 'function' ? () => value : value,
    );
  }

  for (const effect of definition.effects ?? []) {
    hasUpdater = false;
    try {
      const cleanup = effect({
        node: definition.node,
        storeID: store.id,
        parentStoreID_UNSTABLE: store.parentID,
        trigger,
        setSelf: (input: unknown) => setSelf(effect, input),
        resetSelf: () => setSelf(effect, RESET),
        onSet: (handler: OnSetHandler) => void effects.handlers.push([effect, handler]),
        getLoadable: (node: AnyNode) =>
          readLoadable(getNodeState(getReadableStore(), getIdentity(node))),
        getPromise: (node: AnyNode) =>
          readPromiseAtCurrentState(getNodeState(getReadableStore(), getIdentity(node))),
        getInfo_UNSTABLE: (node: AnyNode) => getNodeInfo(getReadableStore(), getIdentity(node)),
      } as unknown as Parameters<Effect>[0]);
      if (typeof cleanup === 'function') cleanups.push(cleanup);
      // An effect that no longer supplies a value has found its source empty.
      const isEmptied = isAfterPause && previousRecord.suppliers.has(effect);
      if (previousRecord && (effects.suppliers.has(effect) || isEmptied)) {
        // An updater derives its value from the default, so it does not reflect the writes.
        const forwardsWrites = !hasUpdater && effects.handlers.some(([owner]) => owner === effect);
        const supplied = effects.suppliers.size ? effects.supplied : RESET;
        const hasCleanup = typeof cleanup === 'function';
        isCatchingUp = hasMissedChange(
          previousRecord,
          supplied,
          isAfterPause,
          hasCleanup,
          forwardsWrites,
        );
      }
    } catch (error) {
      if (isPromise(error)) setInitial(effect, error);
      else seedAtom(nodeState, { result: new ThrownResult(error) });
    }
  }
  isStarting = false;

  effects.initial = store.stored.get(identity.id);
  // A restart replaces only the initial value or a value that is older than the source's. A write
  // made while the effects were stopped wins, because the source never received it.
  const isOutdated =
    stored === previousRecord?.initial || (isCatchingUp && stored === previousRecord!.final);
  if (previousRecord && !isOutdated) seedAtom(nodeState, stored);
}

function stopEffects(effects: EffectRecord): void {
  const { cleanups } = effects;
  const { store, identity } = effects.nodeState;
  if (!cleanups) return;
  effects.cleanups = undefined;
  effects.final = store.stored.get(identity.id);
  store.didJustStopEffects = true;
  scheduleMicrotask(() => (store.didJustStopEffects = false));
  tryEach(cleanups, (cleanup) => cleanup());
}

/** Stops the atom's effects and deletes their record. */
export function discardEffects(nodeState: NodeState): void {
  const effects = getEffectRecord(nodeState);
  nodeState.store.effectRecords?.delete(nodeState.identity);
  if (effects) stopEffects(effects);
}

/** Runs every cleanup, even if one throws. */
export function stopAllEffects(store: Store): void {
  tryEach(store.effectRecords?.values() ?? [], stopEffects);
}

/**
 * Restarts stopped effects, and starts the effects of `identities` that have not run in `store`.
 */
export function resumeEffects(store: Store, identities: Iterable<NodeIdentity> = []): void {
  const { effectRecords, didJustStopEffects } = store;
  effectRecords?.forEach(({ nodeState, cleanups, trigger }) => {
    // After a real pause the effects must reread their sources, which many do only for trigger
    // 'get'.
    if (!cleanups) startEffects(nodeState, didJustStopEffects ? trigger : 'get');
  });
  for (const identity of identities) findNodeState(store, identity);
  flushNotifications();
}
