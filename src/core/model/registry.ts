import { isDevelopment, RecoilEnv } from '../primitives/env';
import { createNode, type AnyNode } from '../primitives/node';
import { counts } from '../primitives/global-singleton';
import type { DefinitionInit, Definition, Registry, NodeIdentity } from './definition';

/**
 * The keys defined by this copy of the package, for hot reloading, duplicate warnings and node
 * lists. Reads and writes do not use it, because a node references its identity.
 */
export const registry: Registry = new Map();

/**
 * The keys in the app's source, each mapped to whether it is a family key. Excludes member keys.
 */
export const declaredKeys = new Map<string, boolean>();

const IDENTITY = Symbol.for('recoil-stage/identity');

const reportedKeys = new Set<string>();

export const createIdentity = (key: string, registry?: Registry): NodeIdentity => ({
  key,
  id: ++counts.identities,
  definition: undefined,
  registry,
});

/**
 * Returns the node's identity. As in Recoil, it is looked up by key for a cloned node, and for a
 * released family member that may have been recreated.
 */
export function getIdentity(node: AnyNode): NodeIdentity {
  const identity = (node as { [IDENTITY]?: NodeIdentity })[IDENTITY];
  if (identity?.definition) return identity;
  return (identity?.registry ?? registry).get(node.key) ?? identity ?? createIdentity(node.key);
}

/** Makes `init` the identity's definition, reusing the object because families create many. */
function attachDefinition(identity: NodeIdentity, init: DefinitionInit): Definition {
  const node = createNode(identity.key, !init.get || !!init.set);
  init.identity = identity;
  // Not enumerable, so that printing, comparing or freezing a node sees only its key.
  init.node = Object.defineProperty(node, IDENTITY, { value: identity });
  return (identity.definition = init as Definition);
}

/**
 * Defines a node. If the key is already in use, existing nodes with that key take the new
 * definition.
 */
export function defineNode(init: DefinitionInit): Definition {
  const { key } = init;
  let identity = registry.get(key);
  if (identity) {
    counts.revision++;
    reportDuplicate(key);
  } else {
    registry.set(key, (identity = createIdentity(key, registry)));
    if (!init.atomIdentity) declaredKeys.set(init.family?.key ?? key, !!init.family);
  }
  return attachDefinition(identity, init);
}

let hiddenCount = 0;

/** Creates an identity that no registry lists, and so leaves `getRegistryVersion` as it is. */
export function createHiddenIdentity(key: string): NodeIdentity {
  hiddenCount++;
  return createIdentity(key);
}

/** Defines an internal atom that is omitted from node lists. */
export const defineHidden = (init: DefinitionInit): Definition =>
  attachDefinition(createHiddenIdentity(init.key), init);

export const getAllDefinitions = (): Definition[] =>
  Array.from(registry.values(), (identity) => identity.definition!);

/** Changes whenever the result of `getAllDefinitions` changes. */
export const getRegistryVersion = (): string =>
  `${registry.size}/${counts.identities - hiddenCount}/${counts.revision}`;

export function throwMissingDefinition({ key }: NodeIdentity): never {
  throw new Error(`Missing definition for RecoilValue: "${key}"`);
}

function reportDuplicate(key: string): void {
  if (!RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED || reportedKeys.has(key)) return;
  reportedKeys.add(key);
  const message = `Duplicate atom key "${key}".`;
  if (isDevelopment && process.env.NODE_ENV !== 'production') {
    const error = new Error(
      `${message} The newer definition takes over. That is harmless after a hot reload; ` +
        'otherwise, give each atom and selector a key of its own.',
    );
    error.name = 'Expectation Violation';
    console.error(error);
  } else {
    console.warn(message);
  }
}
