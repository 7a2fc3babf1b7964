// The Vite plugin adds this file to Vitest's `setupFiles` and appends calls of its functions.
import type { Module as NodeModule } from 'node:module';
import { provideTypes, markTypesUnavailable } from '../../generator';
import { installInterceptors } from '../../network';
import { importDeclarations } from '../../schema';
import type { ExtractionResult } from '../type-extraction';
import { IMPORT_DECLARATIONS_KEY } from './setup-keys';

installInterceptors();

Object.assign(globalThis, { [Symbol.for(IMPORT_DECLARATIONS_KEY)]: importDeclarations });

const OLD_VITEST_MESSAGE =
  'This version of Vitest is too old for recoilStage(): it does not apply plugins to a setup file ' +
  'in node_modules. Upgrade to Vitest 4 or later, or run "npx recoil-stage types --out ' +
  'recoil.types.json" and pass that file to registerTypes().';

let isTransformed = false;
// The appended call of `receiveTypes` is synchronous, so it has run by the next microtask.
void Promise.resolve().then(() => isTransformed || markTypesUnavailable(OLD_VITEST_MESSAGE));

type Compilable = NodeModule & { _compile?(code: string, filename: string): void };

export function receiveTypes({ types, note }: ExtractionResult): void {
  isTransformed = true;
  if (types) provideTypes(types);
  else if (note) markTypesUnavailable(note);
}

/**
 * Vitest loads installed packages with Node, which ignores Vite's aliases. Puts `library` in Node's
 * module cache under the original's path, for both `require` and `import`.
 */
export async function replaceRecoil(root: string, library: object): Promise<void> {
  if (typeof process === 'undefined' || !process.versions?.node) return;
  // Computed, so that Vite does not look for it when the tests run in a browser.
  const builtIn = ['node', 'module'].join(':');
  const { Module } = (await import(/* @vite-ignore */ builtIn)) as { Module: typeof NodeModule };
  const load = Module.createRequire(`${root}/package.json`);
  const filename = load.resolve('recoil');
  const replacement = Object.assign(new Module(filename), {
    filename,
    loaded: true,
    exports: { ...library, __esModule: true },
  });
  load.cache[filename] = replacement;
  // In Vitest's `vm` pools the cache ignores writes, and a module enters it by being compiled.
  if (load.cache[filename] !== replacement) (replacement as Compilable)._compile?.('', filename);
}
