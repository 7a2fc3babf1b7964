/**
 * Says what the `.js` files of a directory are. Bundlers read `sideEffects` from the nearest
 * package.json, so it is repeated here.
 */
export function markModuleType(format) {
  const manifest = {
    type: format === 'cjs' ? 'commonjs' : 'module',
    sideEffects: ['./testing.js'],
  };
  return {
    name: 'mark-module-type',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'package.json', source: JSON.stringify(manifest) });
    },
  };
}

/** Drops the `type` in `export { type Name }`, which TypeScript before 4.5 cannot parse. */
export function stripInlineTypes() {
  return {
    name: 'without-inline-types',
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle)) {
        chunk.code &&= chunk.code.replace(/^(?:import|export) \{.*\}/gm, (list) =>
          list.replace(/([{,] )type (?=\w)/g, '$1'),
        );
      }
    },
  };
}
