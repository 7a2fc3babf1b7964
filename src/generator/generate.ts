import type { Field, TypeSchema, RootSchema } from '../schema';
import type { GenerateOptions } from '../fixtures';
import { deriveSeed } from './seeded-random';
import { type GenerationContext, DEFAULT_NOW } from './context';
import { toWords, getTargetWords } from './words';
import type { Catalog, Purpose } from './linking/types';
import { createResultContext, generateLinked } from './dispatch';
import { detectChain } from './domain';

export interface GenerationRequest extends GenerateOptions {
  /** The target's name. `name`, `seed` and `path` determine the value. */
  name: string;
  /** Formatted path, if only a nested value of the target is generated. */
  path?: string;
  /** The field at `path`, or the node's own comment and example. */
  field?: Field;
  /** The list index, if a single item is generated. */
  index?: number;
  /** The parameter of a family member. */
  param?: unknown;
  /** The arguments of a method call. */
  args?: readonly unknown[];
  /** A deep partial of the value. */
  override?: unknown;
  /** Called with the path of each nested value whose type did not resolve. */
  onUnresolved?: (path: string) => void;
  /** The type of `param`. */
  parameterShape?: TypeSchema;
  purpose?: Purpose;
  catalog?: Catalog;
  /** Receives the value before its references are linked, which may need the value's entities. */
  onUnlinked?: (value: unknown) => void;
  /** Replaces the words of `name` as the hint for the root value. */
  words?: string;
}

/** Generates a value of `shape`. Equal requests give equal values. */
export function generateValue({ shape, table }: RootSchema, request: GenerationRequest): unknown {
  const { name, path = '', field, index, param, override, onUnresolved } = request;
  const {
    seed = 1,
    size = 'some',
    values = {},
    args = param === undefined ? [] : [param],
  } = request;
  const { purpose = 'node', catalog, words = getTargetWords(name) } = request;
  const now = Number(new Date(request.now ?? DEFAULT_NOW));
  const root: GenerationContext = {
    run: {
      name,
      seed,
      size,
      now,
      values,
      table,
      purpose,
      chain: detectChain(shape, request.parameterShape, table),
      catalog,
      onUnresolved,
      stubs: new Map(),
      references: [],
      nestedItems: new Map(),
    },
    pathSegment: '',
    seed: deriveSeed(deriveSeed(0, seed), name + path),
    // Family members share a `fieldSeed`, like list items, so that they get distinct values.
    fieldSeed: deriveSeed(deriveSeed(0, seed), (name + path).replace(/\(.*\)|\[\d+\]/gs, '')),
    words,
    index: index ?? 0,
    itemIndex: index,
    entityIndex: index ?? 0,
    firstEntityIndex: 0,
    listDepth: index === undefined ? 0 : 1,
    depth: 0,
    weight: 1,
  };
  const inField = path &&
    field && {
      parent: root,
      owner: index === undefined ? root : undefined,
      words: toWords(field.name),
    };
  const context = createResultContext({ ...root, ...inField, pathSegment: path, field }, args);
  return generateLinked(shape, context, override, request.onUnlinked);
}
