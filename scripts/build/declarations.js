/** For an entry whose CommonJS file is the function itself, with its exports as properties. */
const toModuleExports = (code, name) =>
  code.replace(/^export \{.*/m, `declare namespace ${name} {\n  $&\n}\nexport = ${name};`);

/**
 * Adds each entry's ESM declarations as a re-export of its CommonJS ones. Two full copies would
 * declare two incompatible `RecoilState` types, and an ESM app could not hand its atoms to an
 * add-on that is typed as CommonJS.
 */
export function writeEsmDeclarations() {
  return {
    name: 'esm-declarations',
    generateBundle(_options, bundle) {
      const emitDeclaration = (fileName, ...lines) =>
        this.emitFile({ type: 'asset', fileName, source: `${lines.join('\n')}\n` });

      for (const chunk of Object.values(bundle)) {
        const { isEntry, fileName, exports } = chunk;
        if (!isEntry || !fileName.endsWith('.d.cts')) continue;
        const entry = fileName.replace('.d.cts', '');
        if (entry === 'vite') {
          // It declares no node, so a full copy does no harm.
          emitDeclaration('vite.d.ts', chunk.code);
          chunk.code = toModuleExports(chunk.code, 'recoilStage');
          continue;
        }
        const lines = [`export * from './${entry}.cjs';`];
        if (exports.includes('default')) {
          // Seen from ESM, the default of a CommonJS file is the whole module; a name is not.
          emitDeclaration(
            `chunks/${entry}-default.d.cts`,
            `export { default as value } from '../${entry}.cjs';`,
          );
          lines.push(`export { value as default } from './chunks/${entry}-default.cjs';`);
        }
        emitDeclaration(`${entry}.d.ts`, ...lines);
      }
    },
  };
}
