import { buildSync } from 'esbuild';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { vi } from 'vitest';
import { isRecoil } from '../harness';

const entry = isRecoil ? '../../react18/node_modules/recoil/cjs/index.js' : '../../../src/index.ts';

/**
 * Bundles the library as an app's build would, and gives a function that imports it into a realm of
 * its own. There a test can choose the globals, such as `process` and `window`.
 */
export function createLoader(mode) {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(entry, import.meta.url))],
    bundle: true,
    write: false,
    format: 'cjs',
    external: ['react', 'react-dom'],
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    logLevel: 'error',
  });

  return function loadLibrary(globals) {
    const exports = {};
    const module = { exports };
    const console = { error: vi.fn(), warn: vi.fn() };
    const require = createRequire(import.meta.url);
    runInNewContext(outputFiles[0].text, {
      module,
      exports,
      require,
      console,
      setTimeout,
      clearTimeout,
      ...globals,
    });
    return { ...module.exports, console };
  };
}
