import { registerTypes } from 'recoil-stage/fixtures';
import { extractTypes } from '../src/node/type-extraction/extract';

/** These tests run on the package's source. In an app, the Vite plugin does this. */
export async function registerAppTypes(): Promise<void> {
  registerTypes((await extractTypes({ root: process.cwd() })).types);
}
