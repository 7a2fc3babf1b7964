import { findSourceLocation, unwrapComponent, type Fiber } from '../../../react-internals';
import type { ExportReference } from '../../protocol';
import type { DevServer } from '../dev-server';

/** Finds the project's module that exports a function or class. */
export class ExportFinder {
  readonly #results = new Map<unknown, Promise<ExportReference | undefined>>();

  constructor(private readonly server: DevServer | undefined) {}

  /** `value` may be wrapped in `memo` or `forwardRef`, here or in the export. */
  findExport(value: unknown): Promise<ExportReference | undefined> {
    const result = this.#results.get(value) ?? this.#searchModules(unwrapComponent(value));
    this.#results.set(value, result);
    return result;
  }

  /** Removes libraries' components. With the dev server, `findExport` rejects them instead. */
  filterProjectComponents(fibers: Fiber[]): Fiber[] {
    if (this.server) return fibers;
    const projectFibers = fibers.filter(
      (fiber) => findSourceLocation(fiber)?.includes('node_modules') === false,
    );
    // A build without source locations cannot tell them apart.
    return projectFibers.length > 0 ? projectFibers : fibers;
  }

  async #searchModules(target: unknown): Promise<ExportReference | undefined> {
    const { server } = this;
    if (typeof target !== 'function') return undefined;
    const source = Function.prototype.toString.call(target);
    // A built-in class, such as `WebSocket`, has no module.
    if (/\{\s*\[native code\]\s*\}$/.test(source)) return undefined;
    // Without the dev server, assume a file that is named after the component or class.
    if (!server) {
      const { name } = target;
      return /^[A-Z]\w*$/.test(name)
        ? { file: `${name}.tsx`, exportName: name, localName: name }
        : undefined;
    }

    for (const { file, url } of await server.sendRequest('find-modules', { source })) {
      // The page has loaded this URL already, so the import evaluates nothing.
      const exports = await server.config.importModule(new URL(url, location.href).href);
      const exportName = Object.keys(exports).find(
        (name) => unwrapComponent(exports[name]) === target,
      );
      if (exportName)
        return { file, exportName, localName: exportName === 'default' ? target.name : exportName };
    }
    return undefined;
  }
}
