import { isTestFile } from '../../../schema';

/**
 * A call or a renaming of `atom`, `selector`, their families, or anything named like a wrapper of
 * them, such as `persistedAtom`. Hooks and `querySelector` are common, and define nothing.
 */
const DEFINITION =
  /\b(?!use[A-Z]|querySelector)\w*(?:[aA]tom|[sS]elector)(?:Family)?(?:\s*[<(]|\s+as\s)/;

const GLOBAL_DECLARATION = /^[ \t]*declare\s+(?:global|module)\b/m;
const MODULE_SYNTAX = /^[ \t]*(?:import|export)\b/m;

/** Whether a file may add to the types of files that do not import it. */
export const hasGlobalDeclarations = (text: string): boolean =>
  GLOBAL_DECLARATION.test(text) || !MODULE_SYNTAX.test(text);

/**
 * Creates a text test for files that may define nodes, so that other files need not be compiled.
 * `factories` are the names of the app's own factories.
 */
export function createDefinitionFilter(factories: Iterable<string>): (text: string) => boolean {
  const names = [...factories].map((name) => RegExp.escape(name));
  const mention = new RegExp(`(?<![\\w$])(?:${names.join('|')})(?![\\w$])`);
  return (text) => DEFINITION.test(text) || (names.length > 0 && mention.test(text));
}

const COMPONENT_FACTORY = /\b(?:createElement|forwardRef|memo|styled)\s*[<(.]/;
const HTTP_CALL =
  /\b(?:fetch\w*|axios|useSWR\w*)\s*[<(.]|\.(?:get|post|put|patch|delete|request)\s*</;
/** A URL literal as the argument of a generic or HTTP-like call, or as a `url` option. */
const URL_ARGUMENT =
  /(?:(?:>|\.(?:get|post|put|patch|delete)|api\w*)\(|\b(?:url|path|endpoint):)[^()'"`]{0,80}['"`](?:\/|https?:|\$\{|[\w-]+\/)/i;
/** A generic call of a function such as `useApi`, whose URL may be a constant. */
const TYPED_HTTP_CALL = /\b\w*(?:api|fetch|request|http)\w*<[^\n]*>\(/i;
const CLASS_HERITAGE = /\bclass\s+([\w$]+)(?:<[^{]*>)?\s+extends\s+(?:[\w$]+\.)*([\w$]+)/g;

/** Whether a file may pass a component to `generateProps`, or run a story that does. */
export const mayGenerateProps = (text: string): boolean =>
  /\bgenerateProps\b|\.stor(?:y|ies)(?:\.\w+)?['"]/.test(text);

export function mayDeclareComponents(text: string, file: string): boolean {
  if (/\.(?:test|spec)\./.test(file) && !mayGenerateProps(text)) return false;
  return /\.[jt]sx$/.test(file) || COMPONENT_FACTORY.test(text);
}

export function maySendRequests(text: string, file: string): boolean {
  // An end-to-end test sends requests too, but not from a stage.
  if (isTestFile(file) && !text.includes('recoil')) return false;
  return [HTTP_CALL, URL_ARGUMENT, TYPED_HTTP_CALL].some((pattern) => pattern.test(text));
}

/** Returns the `[subclass, base]` names of the classes in `text`. */
export const findClassHeritage = (text: string): string[][] =>
  Array.from(text.matchAll(CLASS_HERITAGE), ([, subclass, base]) => [subclass, base]);

/**
 * Creates a text test for files that declare a descendant of an abstract class in `texts`. The base
 * class's module does not import them.
 */
export function createSubclassFilter(texts: string[]): (text: string) => boolean {
  const bases = new Set(texts.flatMap((text) => text.match(/(?<=\babstract class )[\w$]+/g) ?? []));
  const heritage = texts.flatMap(findClassHeritage);
  for (const name of bases) {
    for (const [subclass, base] of heritage) if (base === name) bases.add(subclass);
  }
  return (text) => bases.size > 0 && findClassHeritage(text).some(([, base]) => bases.has(base));
}

/** The names under which a file re-exports factories: `export { make as makeAtom } from './make'`. */
export function findFactoryAliases(text: string, factories: ReadonlySet<string>): string[] {
  const lists = text.match(/\bexport\s*\{[^}]*\}(?:\s*from\s*['"].*)?/g) ?? [];
  return lists.flatMap((list) => {
    const source = /([\w$-]+)(?:\.\w+)?['"]/.exec(list)?.[1] ?? '';
    const pairs = [...list.matchAll(/([\w$]+)\s+as\s+(?!default\b)([\w$]+)/g)];
    return pairs.flatMap(([, from, to]) => {
      const isFactory =
        factories.has(from === 'default' ? source : from) || DEFINITION.test(`${from}(`);
      return isFactory ? [to] : [];
    });
  });
}
