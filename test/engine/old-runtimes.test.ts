// @vitest-environment node
import { buildSync } from 'esbuild';
import * as React from 'react';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';

// Nothing replaces `process.env.NODE_ENV` on this platform, as in a module script.
const [{ text: bundle }] = buildSync({
  entryPoints: ['src/index.ts'],
  bundle: true,
  write: false,
  format: 'cjs',
  platform: 'neutral',
  external: ['react'],
}).outputFiles;

const REMOVE_NEWER_FEATURES = `
  delete globalThis.WeakRef;
  delete globalThis.FinalizationRegistry;
  delete Array.prototype.at;
  delete Promise.allSettled;
`;

/** Loads the main entry in a realm that has no `process`. */
function loadWith(react: object) {
  const module = { exports: {} as typeof import('recoil-stage') };
  const globals = {
    module,
    require: () => react,
    setTimeout,
    clearTimeout,
    console: { warn() {} },
  };
  runInNewContext(REMOVE_NEWER_FEATURES + bundle, globals);
  return module.exports;
}

it('runs without process, WeakRef, FinalizationRegistry and newer methods', async () => {
  const { atom, selector, snapshot_UNSTABLE, waitForAllSettled } = loadWith(React);
  atom({ key: 'count', default: 0 });
  const count = atom({ key: 'count', default: Promise.resolve(1), effects: [() => () => {}] });
  const double = selector({ key: 'double', get: async ({ get }) => get(count) * 2 });
  const snapshot = snapshot_UNSTABLE();
  snapshot.retain();
  const [{ contents }] = await snapshot.getPromise(waitForAllSettled([double]));
  expect(contents).toBe(2);
  expect(await snapshot.map(({ set }) => set(count, 5)).getPromise(double)).toBe(10);
});

it('says what it needs on React 17', () => {
  expect(() => loadWith({ createContext: React.createContext })).toThrow(
    'recoil-stage needs React 18 or later. Upgrade react and react-dom.',
  );
});
