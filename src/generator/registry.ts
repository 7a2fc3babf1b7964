import { getGlobalSingleton } from '../core';
import {
  findTypesFileDefect,
  TYPES_VERSION,
  type NodeType,
  type SchemaTable,
  type TypesFile,
} from '../schema';
import { isPlainObject } from '../values';
import { createUsageError, describeValue } from '../fixtures';

/** `none` means that no types were registered or announced with `expectTypes`. */
export type TypesStatus =
  | { readonly state: 'none' | 'loading' | 'ready' }
  | { readonly state: 'unavailable'; readonly reason: string };

/** A node's type, with the shape table of its types file. */
export interface RegisteredNode {
  readonly node: NodeType;
  readonly table: SchemaTable;
}

const types = getGlobalSingleton('types', {
  status: { state: 'none' } as TypesStatus,
  /** Newest first. `built` is the file that the Vite plugin or the Storybook preset updates. */
  files: [] as TypesFile[],
  built: undefined as TypesFile | undefined,
  byKey: new Map<string, RegisteredNode[]>(),
  patterned: [] as RegisteredNode[],
  listeners: new Set<() => void>(),
  arrival: undefined as { promise: Promise<void>; end: () => void } | undefined,
});

const REWRITE_HINT = 'Write it with "npx recoil-stage types --out recoil.types.json".';

function validateTypesFile(input: unknown): TypesFile {
  const isModule = typeof input === 'object' && input !== null && 'default' in input;
  const file = isModule ? input.default : input;
  if (!isPlainObject(file) || file.recoilStageTypes === undefined) {
    throw createUsageError(
      `registerTypes was given ${describeValue(file)}, not an imported types file. ${REWRITE_HINT}`,
    );
  }
  if (file.recoilStageTypes !== 1 && file.recoilStageTypes !== TYPES_VERSION) {
    throw createUsageError(
      `The types file has version ${describeValue(file.recoilStageTypes)}, and this release reads ` +
        `versions 1 and ${TYPES_VERSION}. ${REWRITE_HINT}`,
    );
  }
  return file as unknown as TypesFile;
}

const getLiteralLength = ({ node }: RegisteredNode): number => node.keyPattern!.join('').length;

function indexFiles(): void {
  types.byKey = new Map();
  types.patterned = [];
  for (const { nodes, shapes } of types.files) {
    for (const node of nodes) {
      const registered = { node, table: shapes };
      if (node.keyPattern) types.patterned.push(registered);
      else if (!types.byKey.get(node.key)?.push(registered))
        types.byKey.set(node.key, [registered]);
    }
  }
  types.patterned = types.patterned
    .filter((registered) => getLiteralLength(registered) > 0)
    .sort((a, b) => getLiteralLength(b) - getLiteralLength(a));
}

function setStatus(status: TypesStatus): void {
  types.status = status;
  if (status.state !== 'loading') {
    types.arrival?.end();
    types.arrival = undefined;
  }
  for (const listener of [...types.listeners]) listener();
}

function addFile(file: TypesFile, replaced: TypesFile | undefined): void {
  types.files = [file, ...types.files.filter((other) => other !== file && other !== replaced)];
  indexFiles();
}

/**
 * Registers a file written by `recoil-stage types`, for `generated()` and fixture validation. Call
 * it once per types file. Storybook and the Vite plugin register their types automatically.
 * @example registerTypes(require('./recoil.types.json'))
 */
export function registerTypes(json: unknown): void {
  const file = validateTypesFile(json);
  const defect = findTypesFileDefect(file);
  if (defect) throw createUsageError(`The types file is damaged: ${defect}. ${REWRITE_HINT}`);
  addFile(file, undefined);
  setStatus(types.status.state === 'loading' ? types.status : { state: 'ready' });
}

/** For build tools: replaces the types of the previous `provideTypes` call. */
export function provideTypes(json: unknown): void {
  const file = validateTypesFile(json);
  addFile(file, types.built);
  types.built = file;
  setStatus({ state: 'ready' });
}

/** For build tools: marks types as loading, so that generation waits for them. */
export function expectTypes(): void {
  if (types.status.state !== 'loading' && !types.built) setStatus({ state: 'loading' });
}

/** For build tools: reports that extraction failed. `reason` is a user-facing sentence. */
export function markTypesUnavailable(reason: string): void {
  setStatus({ state: 'unavailable', reason });
}

/** For tests. */
export function resetTypes(): void {
  Object.assign(types, { files: [], built: undefined });
  indexFiles();
  setStatus({ state: 'none' });
}

/** Returns a new object after every change of the types. */
export const getTypesStatus = (): TypesStatus => types.status;

/** Newest first. */
export const getTypesFiles = (): readonly TypesFile[] => types.files;

export function onTypesChange(listener: () => void): () => void {
  types.listeners.add(listener);
  return () => void types.listeners.delete(listener);
}

/** While types are loading, returns a promise that resolves when loading ends. */
export function getPendingTypes(): Promise<void> | undefined {
  if (types.status.state !== 'loading') return undefined;
  if (!types.arrival) {
    let end = (): void => {};
    const promise = new Promise<void>((resolve) => (end = resolve));
    types.arrival = { promise, end };
  }
  return types.arrival.promise;
}

function matchesPattern(key: string, parts: string[]): boolean {
  const [first] = parts;
  const last = parts[parts.length - 1];
  let offset = first.length;
  for (const part of parts.slice(1, -1)) {
    const found = key.indexOf(part, offset);
    if (found < 0) return false;
    offset = found + part.length;
  }
  return key.startsWith(first) && key.endsWith(last) && offset <= key.length - last.length;
}

export const findNodesByKey = (key: string): readonly RegisteredNode[] =>
  types.byKey.get(key) ?? [];

/** Returns the nodes whose `keyPattern` matches `key`, most specific first. */
export const findNodesByPattern = (key: string): RegisteredNode[] =>
  types.patterned.filter(({ node }) => matchesPattern(key, node.keyPattern!));
