import { createRequire } from 'node:module';

/** The API shared by Prettier 2 and 3. */
interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(code: string, options: object): string | Promise<string>;
}

/** Returns the Prettier that `file` resolves, if one is installed. */
export function loadPrettier(file: string): Prettier | undefined {
  try {
    return createRequire(file)('prettier') as Prettier;
  } catch {
    return undefined;
  }
}
