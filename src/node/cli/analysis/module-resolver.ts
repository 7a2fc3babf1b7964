import { posix } from 'node:path';
import { createPathsMatcher, type TsConfigResult } from 'get-tsconfig';
import { findUp, getRealPath, isFile, isInstalled, joinPath, readJson } from '../../files';
import { loadConfigs } from '../../tsconfig';
import { CommandError } from '../command';

const EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.mts', '.mjs'];

function findModuleFile(path: string): string | undefined {
  const stem = path.replace(/\.m?jsx?$/, '');
  return [
    path,
    ...EXTENSIONS.map((extension) => stem + extension),
    ...EXTENSIONS.map((extension) => `${path}/index${extension}`),
  ].find(isFile);
}

type AliasMatcher = (specifier: string) => string[];

function readConfigs(tsconfigFile: string): TsConfigResult[] {
  try {
    return loadConfigs(tsconfigFile);
  } catch (error) {
    throw new CommandError(`Cannot read ${tsconfigFile}: ${(error as Error).message}`);
  }
}

const createMatchers = (configs: TsConfigResult[]): AliasMatcher[] =>
  configs.flatMap((config) => createPathsMatcher(config) ?? []);

/** Returns the paths of a target in `imports`, for all of its conditions. `default` comes first. */
function listTargets(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  const conditions = Object(target) as Record<string, unknown>;
  return Object.values({ default: undefined, ...conditions }).flatMap((value) =>
    value ? listTargets(value) : [],
  );
}

/** Matches the subpath imports, such as `#state`, of the package.json in `directory`. */
function createImportsMatchers(directory: string): AliasMatcher[] {
  const path = `${directory}/package.json`;
  const targets = Object.entries(readJson<{ imports?: object }>(path)?.imports ?? {});
  const paths = Object.fromEntries(targets.map(([key, target]) => [key, listTargets(target)]));
  return createMatchers([{ path, config: { compilerOptions: { baseUrl: '.', paths } } }]).map(
    (match) => (specifier) => (specifier.startsWith('#') ? match(specifier) : []),
  );
}

/** Resolves import specifiers to the app's own files: relative, aliased, or in a workspace package. */
export class ModuleResolver {
  /** Whether JSX compiles to `React.createElement`, so that a new file must import `React`. */
  readonly usesClassicJsx: boolean;
  /** Whether TypeScript ignores `exports`, through which alone Storybook 10 and later has types. */
  readonly ignoresExports: boolean;
  private readonly needsExtensions: boolean;
  private readonly matchersByDirectory = new Map<string, AliasMatcher[]>();
  private readonly filesBySpecifier = new Map<string, string | undefined>();

  constructor(tsconfigFile: string) {
    const configs = readConfigs(tsconfigFile);
    const options = configs.map(({ config }) => config.compilerOptions);
    this.needsExtensions = /^node(16|next)/i.test(options[0]?.moduleResolution ?? '');
    this.ignoresExports = /^node(10)?$/i.test(options[0]?.moduleResolution ?? '');
    this.usesClassicJsx = options.some((option) => option?.jsx === 'react');
  }

  /** Returns `undefined` for an installed package. */
  resolve(specifier: string, importer: string): string | undefined {
    const directory = posix.dirname(importer);
    return this.filesBySpecifier.getOrInsertComputed(`${directory} ${specifier}`, () => {
      const file = specifier.startsWith('.')
        ? findModuleFile(joinPath(directory, specifier))
        : (this.resolveAlias(specifier, directory) ?? findWorkspaceFile(specifier, directory));
      return file && !isInstalled(file) ? file : undefined;
    });
  }

  /** In a monorepo, each package has its own aliases. The nearest config's come first. */
  private getMatchers(directory: string): AliasMatcher[] {
    return this.matchersByDirectory.getOrInsertComputed(directory, () => {
      const parent = posix.dirname(directory);
      const inherited = parent === directory ? [] : this.getMatchers(parent);
      try {
        const configs = loadConfigs(`${directory}/tsconfig.json`);
        return [...createMatchers(configs), ...createImportsMatchers(directory), ...inherited];
      } catch {
        // Another package's config, whose base may not be installed.
        return inherited;
      }
    });
  }

  private resolveAlias(specifier: string, directory: string): string | undefined {
    return this.getMatchers(directory)
      .flatMap((match) => match(specifier))
      .map(findModuleFile)
      .find(Boolean);
  }

  createSpecifier(file: string, importer: string): string {
    const path = posix.relative(posix.dirname(importer), file);
    const specifier = this.needsExtensions
      ? path.replace(/\.tsx?$/, '.js')
      : path.replace(/(\/index)?\.[jt]sx?$/, '');
    return specifier.startsWith('../') ? specifier : `./${specifier}`;
  }

  /** Rewrites a `specifier` of `importer` for use in `newImporter`. */
  moveSpecifier(specifier: string, importer: string, newImporter: string): string {
    const file = specifier.startsWith('.')
      ? (this.resolve(specifier, importer) ?? joinPath(posix.dirname(importer), specifier))
      : this.resolveAlias(specifier, posix.dirname(importer));
    return file && !isInstalled(file) ? this.createSpecifier(file, newImporter) : specifier;
  }
}

function findWorkspaceFile(specifier: string, directory: string): string | undefined {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)/.exec(specifier) ?? [];
  const manifest = name && findUp(directory, `node_modules/${name}/package.json`);
  if (!manifest) return undefined;
  const packageRoot = posix.dirname(getRealPath(manifest));
  const fields = readJson<{ name?: string; main?: string }>(manifest);
  if (isInstalled(packageRoot) || fields?.name === 'recoil-stage') return undefined;
  const paths = subpath ? [`src/${subpath}`, subpath] : ['src/index', fields?.main ?? 'index'];
  return paths.map((path) => findModuleFile(joinPath(packageRoot, path))).find(Boolean);
}
