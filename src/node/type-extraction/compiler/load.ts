import { createRequire, enableCompileCache } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import { readJson } from '../../files';
import { TypesUnavailableError } from '../unavailable';
import { createClassicCompiler } from './classic';
import type { Compiler } from './compiler';
import { createNativeCompiler, type NativeModule } from './native';

/**
 * Returns the path of the app's `typescript/package.json`, resolved from the first of `directories`
 * that has one.
 */
export function findCompiler(directories: string[]): string {
  for (const directory of directories) {
    try {
      return createRequire(join(directory, 'package.json')).resolve('typescript/package.json');
    } catch {
      // Try the next directory.
    }
  }
  throw new TypesUnavailableError(
    'TypeScript is not installed. Add it: npm install --save-dev typescript',
  );
}

export async function loadCompiler(manifest: string, directory: string): Promise<Compiler> {
  const { version = '0' } = readJson<{ version?: string }>(manifest) ?? {};
  const [major, minor] = version.split('.').map(Number);
  const require = createRequire(manifest);
  // Parsing the compiler's source is slow, so cache its bytecode, as `tsc` does.
  enableCompileCache();
  if (major === 5 || major === 6) return createClassicCompiler(require('./') as typeof ts);
  if (major < 5 || (major === 7 && minor === 0)) {
    throw new TypesUnavailableError(
      `TypeScript ${version} is installed, and reading types needs 5, 6, or 7.1 and later.`,
    );
  }
  const importEntry = <Module>(entry: string): Promise<Module> =>
    import(pathToFileURL(require.resolve(`typescript/${entry}`)).href);
  const [api, ast] = await Promise.all([
    importEntry<NativeModule>('sync'),
    importEntry<typeof ts>('ast'),
  ]);
  return createNativeCompiler(api, ast.SyntaxKind, directory);
}
