// The engine operations that only a stage may use. A stage never assigns the engine's fields
// directly: add a missing operation here.

// Find the nodes that the app has defined.
export { getAllDefinitions, declaredKeys, getRegistryVersion } from './model/registry';
export { getKnownDefinitions } from './model/store';

// Override a node's definition.
export { copyDefinition } from './model/definition';
export { createHiddenIdentity, defineHidden } from './model/registry';
export { createScope } from './model/scope';
export { clearCache, redefineNode, replaceDefault } from './features/overrides';

// Inspect a state without evaluating anything.
export { getAtomResult, getDefaultResult } from './model/state';
export { ROOT_IDENTITY } from './graph/node-states';
export { getDownstreamNodes } from './graph/invalidation';
export { getEvaluationPath, getStored } from './features/overrides';
export { getSnapshotStore } from './snapshots/snapshot';

// Change a state in steps, and then notify its listeners.
export { seedAtom, writeAtom } from './graph/atoms';
export { flushNotifications } from './graph/changes';
export { invalidateNode } from './graph/invalidation';
export { applyWrite, assertWritable } from './graph/write';
export { setStored } from './features/overrides';

// Inspect and restart an atom's effects.
export { hasStartedEffects, isSetByEffect } from './effects/effects';
export { restartEffects } from './features/overrides';
