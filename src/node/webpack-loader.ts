import type { Resolver } from './instrumentation';

export interface LoaderOptions {
  /** Returns the code to append to the module at `file`. */
  printSuffix(code: string, file: string, resolve: Resolver): string | Promise<string>;
  /** False if the suffix depends on more than `code` and `file`. */
  isCacheable: boolean;
}

/** The parts of webpack's loader context that are used here. */
interface LoaderContext {
  resourcePath: string;
  getOptions(): LoaderOptions;
  getResolve(options: object): (directory: string, request: string) => Promise<string | false>;
  cacheable(isCacheable: boolean): void;
  async(): (error: Error | null, code?: string, map?: unknown) => void;
}

/** A webpack loader that appends code to a module and keeps its source map. */
export default function appendCode(this: LoaderContext, code: string, map: unknown): void {
  const { printSuffix, isCacheable } = this.getOptions();
  const callback = this.async();
  this.cacheable(isCacheable);
  const resolve: Resolver = (specifier, importer) =>
    this.getResolve({ dependencyType: 'esm' })(importer.replace(/\/[^/]*$/, ''), specifier).then(
      (file) => file || undefined,
      () => undefined,
    );
  Promise.resolve(printSuffix(code, this.resourcePath.replaceAll('\\', '/'), resolve)).then(
    (suffix) => callback(null, code + suffix, map),
    callback,
  );
}
