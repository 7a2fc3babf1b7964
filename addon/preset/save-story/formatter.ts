import { applyCodeStyle } from '../../../src/devtools/backend';
import type { CodeStyle } from '../../../src/devtools/protocol';
import { loadPrettier } from '../../../src/node/prettier';

/**
 * Formats code, without a trailing line break. `isWritten` marks code that is already in the file's
 * style.
 */
export type FormatCode = (code: string, options?: { isWritten: true }) => Promise<string>;

/** Plugins are disabled because they may drop imports that a code fragment does not use. */
const FRAGMENT_OPTIONS = {
  plugins: [],
  requirePragma: false,
  insertPragma: false,
  endOfLine: 'lf',
};

/**
 * Creates a formatter that uses the project's Prettier, if installed. Prettier may be only a
 * transitive dependency, so the file's own `style` applies where no config is found.
 */
export async function createFormatter(file: string, style: CodeStyle): Promise<FormatCode> {
  const prettier = loadPrettier(file);
  if (!prettier) {
    return (code, options) =>
      Promise.resolve(options?.isWritten ? code : applyCodeStyle(code, style));
  }

  const settings = await prettier
    .resolveConfig(file, { editorconfig: true, useCache: false })
    .catch(() => null);
  const fileStyleOptions = {
    singleQuote: style.quote === "'",
    semi: style.semicolons,
    useTabs: style.indent === '\t',
    tabWidth: Math.max(2, style.indent.length),
  };
  const options = { ...fileStyleOptions, ...settings, ...FRAGMENT_OPTIONS, filepath: file };
  return async (code) => (await prettier.format(code, options)).trimEnd();
}
