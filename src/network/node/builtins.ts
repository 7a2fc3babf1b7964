import type * as AsyncHooks from 'node:async_hooks';
import type * as DiagnosticsChannel from 'node:diagnostics_channel';
import type * as Http from 'node:http';
import type * as Https from 'node:https';
import type * as NodeModule from 'node:module';
import type * as Net from 'node:net';
import type * as Stream from 'node:stream';
import type * as Url from 'node:url';

interface Builtins {
  async_hooks: typeof AsyncHooks;
  diagnostics_channel: typeof DiagnosticsChannel;
  http: typeof Http;
  https: typeof Https;
  module: typeof NodeModule;
  net: typeof Net;
  stream: typeof Stream;
  url: typeof Url;
}

const loadedBuiltins: Partial<Builtins> = {};

/** Loads a built-in module without an import that bundlers would follow. `undefined` in browsers. */
export function getNodeBuiltin<Name extends keyof Builtins>(
  name: Name,
): Builtins[Name] | undefined {
  const { process } = globalThis as { process?: Partial<NodeJS.Process> & { type?: string } };
  // An Electron page has Node's modules, but its requests use the browser's network stack.
  if (process?.type === 'renderer') return undefined;
  return (loadedBuiltins[name] ??= process?.getBuiltinModule?.(name) as Builtins[Name] | undefined);
}

export const isNode = (): boolean => getNodeBuiltin('net') !== undefined;

/**
 * Jest and Vitest's `vm` pools share built-in modules among test files. Patches of those modules are
 * therefore installed once per process, and read the handlers of the latest file from this object.
 */
export function getProcessSingleton<T>(name: string, initialValue: T): T {
  const owner = getNodeBuiltin('net')!.Socket as unknown as Record<symbol, T>;
  return (owner[Symbol.for(`recoil-stage.${name}`)] ??= initialValue);
}
