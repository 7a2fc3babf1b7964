import { DECLARATIONS_KEY } from '../../schema';
import { getRealPath, isInstalled } from '../files';
import { getModuleId } from './module-id';

/** A class or a component, which is capitalized, at the top level of compiled JavaScript. */
const DECLARATION =
  /^(?:export (?:default )?)?(?:async )?(?:class|function|const|let|var) (\p{Lu}[\p{ID_Continue}$]*)/gmu;
/** A default export that `DECLARATION` does not name and that is not a literal. */
const UNNAMED_DEFAULT =
  /^export default (?![{['"`]|(?:async )?(?:class|function) \p{Lu}|[\w$]+;?$)/mu;
const DEFAULT_ALIAS = /\b([\w$]+) as default\b(?![^}]*\}\s*from)/;
const APP_MODULE = /\.[cm]?[jt]sx?$/;

export const printGlobal = (key: string): string =>
  `globalThis[Symbol.for(${JSON.stringify(key)})]`;

export const isAppModule = (file: string): boolean => APP_MODULE.test(file) && !isInstalled(file);

/**
 * Returns the code to append to the compiled module at `file`. It registers the module's top-level
 * classes and components, exported or not, so that the generator need not import any of them.
 */
export function printRegistration(code: string, file: string, root: string): string {
  const names = new Set(Array.from(code.matchAll(DECLARATION), ([, name]) => name));
  // A match inside a template literal or a comment is not a variable.
  const printValue = (name: string): string => `typeof ${name} === 'undefined' ? void 0 : ${name}`;
  const properties = [...names].map((name) => `${name}: ${printValue(name)}`);
  let selfImport = '';
  const defaultAlias = DEFAULT_ALIAS.exec(code)?.[1];
  if (defaultAlias) properties.push(`default: ${printValue(defaultAlias)}`);
  else if (UNNAMED_DEFAULT.test(code)) {
    const specifier = JSON.stringify(`./${file.slice(file.lastIndexOf('/') + 1)}`);
    selfImport = `import * as __recoilStageSelf from ${specifier};\n`;
    properties.push('get default() { return Reflect.get(__recoilStageSelf, "default"); }');
  }
  const list = printGlobal(DECLARATIONS_KEY);
  const id = getModuleId(root, getRealPath(file));
  return `\n${selfImport};(${list} || (${list} = [])).push(["${id}", { ${properties.join(', ')} }]);\n`;
}
