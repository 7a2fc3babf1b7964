const coreLayers = [
  'src/core/primitives',
  'src/core/model',
  'src/core/graph',
  'src/core/effects',
  'src/core/snapshots',
  'src/core/suspense',
  'src/core/server',
  'src/core/features',
];
const coreEntry = 'src/core/index.ts';
/** The engine operations that only a stage needs. */
const stagingEntry = 'src/core/staging.ts';
const engine = [coreEntry, 'src/state', 'src/react', 'src/api.ts', 'src/index.ts'];
const definitions = [...engine, 'src/values', 'src/schema', 'src/fixtures'];
const stage = [...definitions, 'src/react-internals', 'src/generator', 'src/network', 'src/stage'];
const library = [...stage, 'src/state-check'];
const protocol = 'src/devtools/protocol';
const backend = 'src/devtools/backend';
const panel = 'src/devtools/panel';

/**
 * The import rules of each layer:
 * - `layers`: the other layers that it may import.
 * - `packages`: the only packages that it may import. Without it, any package is allowed.
 * - `entries`: the only modules of this layer that other layers may import. Without it, all are.
 */
export const layerTable = {
  'src/core/primitives': { layers: [], packages: [] },
  'src/core/model': { layers: coreLayers.slice(0, 1), packages: [] },
  'src/core/graph': { layers: coreLayers.slice(0, 2), packages: [] },
  ...Object.fromEntries(
    [...coreLayers.slice(3), coreEntry, stagingEntry].map((layer) => [
      layer,
      { layers: coreLayers, packages: [] },
    ]),
  ),
  'src/state': { layers: [coreEntry], packages: [] },
  'src/react': { layers: [coreEntry, 'src/state'], packages: ['react'] },
  'src/api.ts': { layers: engine, packages: [] },
  'src/index.ts': { layers: engine, packages: [] },

  'src/values': { layers: [], packages: [], entries: ['index'] },
  // The probe of `recoil-stage check` imports `fiber`, and must not bundle React.
  'src/react-internals': {
    layers: [],
    packages: ['react', 'react-dom'],
    entries: ['index', 'fiber'],
  },
  'src/schema': { layers: ['src/values'], packages: [], entries: ['index'] },
  'src/fixtures': {
    layers: [...definitions, stagingEntry],
    entries: ['index', 'serialization/index'],
  },
  'src/generator': { layers: definitions, entries: ['index'] },
  'src/network': { layers: definitions, entries: ['index'] },
  'src/stage': { layers: [...stage, stagingEntry], entries: ['index'] },
  // `/fixtures` exports `asyncVariants`, and must not depend on react-dom as the check does.
  'src/state-check': { layers: stage, entries: ['index', 'async-variants'] },
  'src/testing': { layers: library },
  'src/node': { layers: [...library, protocol, backend] },

  'src/node/vite/devtools': { layers: [...library, 'src/node', protocol, backend] },
  [protocol]: { layers: library, entries: ['index'] },
  [backend]: { layers: [...library, protocol], entries: ['index'] },
  [panel]: { layers: [protocol], entries: ['index'] },
  'src/devtools/app': { layers: [...library, protocol, backend, panel], entries: ['index'] },
  'src/entries': { layers: [...library, 'src/devtools/app'] },

  'addon/preview': { layers: [...library, protocol, backend] },
  'addon/preset': { layers: [...library, 'src/node', protocol, backend] },
  'addon/manager': { layers: [protocol, panel] },
};
