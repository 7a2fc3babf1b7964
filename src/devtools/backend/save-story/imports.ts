import type { CodeStyle, FileOutline, NodeExport } from '../../protocol';
import { printString } from '../values/print';
import { findFreeName, isIdentifier } from './names';

export type Import = FileOutline['imports'][number];

const EXTENSION = /\.([cm]?)[jt]sx?$/;

/** Assumed to mean `src/` when the alias is defined only in the bundler config. */
const CONVENTIONAL_ALIAS = /^[@~#]\//;

/** Splits `path` into segments, resolving `.` and `..`. */
function normalizeSegments(path: string): string[] {
  const segments: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments;
}

/** Removes the file extension and a trailing `/index`. */
const stripModuleSuffix = (path: string): string =>
  path.replace(EXTENSION, '').replace(/\/index$/, '');

/** Returns the specifier with which the file `from` imports the file `to`. */
export function getRelativeSpecifier(from: string, to: string, style: CodeStyle): string {
  const [up, down] = [normalizeSegments(from).slice(0, -1), normalizeSegments(to)];
  while (up.length > 0 && up[0] === down[0]) {
    up.shift();
    down.shift();
  }
  return applyExtensionStyle(
    (up.length > 0 ? '../'.repeat(up.length) : './') + down.join('/'),
    style,
  );
}

function applyExtensionStyle(path: string, { extension }: CodeStyle): string {
  if (extension === 'own') return path;
  return extension === 'none' ? stripModuleSuffix(path) : path.replace(EXTENSION, '.$1js');
}

/** Collects the imports that generated code needs, reusing the file's existing imports. */
export class ImportCollector {
  readonly added: Import[] = [];
  readonly #taken: Set<string>;

  constructor(
    private readonly outline: Pick<
      FileOutline,
      'file' | 'imports' | 'bindings' | 'aliases' | 'style'
    >,
    reserved: string[],
    /** Existing imports whose specifiers are reused for the same modules. */
    private readonly examples: readonly Import[] = outline.imports,
  ) {
    this.#taken = new Set([...outline.bindings, ...reserved]);
  }

  /** Returns the local name of the export `imported` of `source`, adding an import if needed. */
  addImport(source: string, imported: string, preferredName = imported): string {
    const known = [...this.outline.imports, ...this.added].find(
      (other) => other.source === source && other.imported === imported,
    );
    if (known) return known.local;
    const local = findFreeName(preferredName, (name) => this.#taken.has(name));
    this.#taken.add(local);
    this.added.push({ source, imported, local });
    return local;
  }

  /**
   * Imports from this package's `/fixtures` entry, under the package name that the file already
   * uses.
   */
  addFixturesImport(library: string, imported: string): string {
    const present = this.examples.find(({ source }) => /^recoil(-stage)?\/fixtures$/.test(source));
    return this.addImport(
      present?.source ?? `${library === 'recoil' ? library : 'recoil-stage'}/fixtures`,
      imported,
    );
  }

  /**
   * Returns the expression for a node, or `undefined` if it is in another package that the file
   * does not import.
   */
  addNodeImport(exported: NodeExport, key: string): string | undefined {
    const { exportName, properties = [] } = exported;
    const local = isIdentifier(exportName) ? this.#useExport(exported, key) : undefined;
    const steps = properties.map((name) =>
      isIdentifier(name) ? `.${name}` : `[${printString(name)}]`,
    );
    return local && local + steps.join('');
  }

  #useExport({ file, exportName, isPrivate }: NodeExport, key: string): string | undefined {
    const { file: own, bindings } = this.outline;
    if (file === own) return bindings.includes(exportName) ? exportName : undefined;
    const source = isPrivate ? undefined : this.#sourceOf(file, exportName);
    if (source === undefined) return undefined;
    const preferredName =
      exportName === 'default' ? `${key.replace(/^\d|\W/g, '_')}Node` : exportName;
    return this.addImport(source, exportName, preferredName);
  }

  #sourceOf(file: string, exportName: string): string | undefined {
    const { file: own, aliases = [], style } = this.outline;
    const path = normalizeSegments(file).join('/');
    const target = stripModuleSuffix(path);
    const present = this.examples.find(({ source, imported }) => {
      if (source.startsWith('.')) {
        return stripModuleSuffix(normalizeSegments(`${own}/../${source}`).join('/')) === target;
      }
      // The same name, imported through an index file or a workspace package.
      if (imported === exportName && imported !== 'default') return true;
      const alias = aliases.find(({ prefix }) => source.startsWith(prefix));
      const resolvedPath = alias
        ? alias.directory + source.slice(alias.prefix.length)
        : source.replace(CONVENTIONAL_ALIAS, 'src/');
      return stripModuleSuffix(resolvedPath) === target;
    });
    if (present) return present.source;
    if (/(^|\/)node_modules\//.test(target)) return undefined;

    const relative = getRelativeSpecifier(own, file, style);
    const [alias] = aliases
      .filter(
        ({ directory }) => path.startsWith(directory) && !path.startsWith('../', directory.length),
      )
      .sort((a, b) => b.directory.length - a.directory.length);
    if (alias && relative.startsWith('../')) {
      return applyExtensionStyle(alias.prefix + path.slice(alias.directory.length), style);
    }
    return target.startsWith('../') ? undefined : relative;
  }
}

export function printSpecifier({ imported, local }: Import): string {
  return imported === local ? local : `${imported} as ${local}`;
}

/** Prints one import statement per source, packages first. */
export function printImports(imports: readonly Import[]): string[] {
  const isRelative = (source: string): number => Number(source.startsWith('.'));
  return [...new Set(imports.map(({ source }) => source))]
    .sort((a, b) => isRelative(a) - isRelative(b))
    .map((source) => {
      const own = imports.filter((other) => other.source === source);
      const named = own.filter(({ imported }) => imported !== 'default').map(printSpecifier);
      const clauses = [
        own.find(({ imported }) => imported === 'default')?.local,
        named.length > 0 && `{ ${named.sort().join(', ')} }`,
      ];
      return `import ${clauses.filter(Boolean).join(', ')} from ${printString(source)};`;
    });
}
