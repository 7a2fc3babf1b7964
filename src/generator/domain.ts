import {
  getChildSchemas,
  resolveSchema,
  type Field,
  type ResolvedSchema,
  type SchemaTable,
  type TypeSchema,
} from '../schema';
import { createSuffixPattern, toWords } from './words';

/** The family of blockchains that a type belongs to, where `address` and `height` mean something else. */
export type Chain = 'cosmos' | 'evm';

const COSMOS_NAME = createSuffixPattern('denom|denom or address|bech prefix');
const COSMOS_TYPE = /^(Uint(64|128|256)|Addr)$/;
const EVM_NAME = /\b(eth|ethereum|evm|erc|wei|gwei)\b/;
const CHAIN_NAME = createSuffixPattern(
  '(contract|wallet|token|validator) (address|addr)|(tx|transaction|block) hash|block (height|number)',
);
const MAX_SCHEMA_COUNT = 500;

const chainCache = new WeakMap<TypeSchema, Map<TypeSchema | undefined, Chain | undefined>>();

function scanSchemas(
  shape: TypeSchema,
  parameter: TypeSchema | undefined,
  table: SchemaTable,
): Chain | undefined {
  const roots = [shape, parameter ?? shape].map((root) => resolveSchema(root, table));
  const schemas = new Set<ResolvedSchema>(roots);
  for (const schema of schemas) {
    if (schemas.size > MAX_SCHEMA_COUNT) break;
    if (schema.kind !== 'function')
      for (const child of getChildSchemas(schema)) schemas.add(resolveSchema(child, table));
  }
  const getFields = (schema: ResolvedSchema): Field[] => ('fields' in schema ? schema.fields : []);
  const fields = [...schemas].flatMap(getFields);
  const hasField = (pattern: RegExp): boolean =>
    fields.some(({ name }) => pattern.test(toWords(name)));
  if (hasField(COSMOS_NAME) || [...schemas].some(({ name = '' }) => COSMOS_TYPE.test(name)))
    return 'cosmos';
  if (hasField(EVM_NAME)) return 'evm';
  // A shop has a `chainId` too, so that field alone counts only in a family's parameter.
  const candidates = hasField(CHAIN_NAME) ? fields : parameter ? getFields(roots[1]) : [];
  const chainId = candidates.find(({ name }) => toWords(name) === 'chain id');
  if (chainId) return resolveSchema(chainId.shape, table).kind === 'string' ? 'cosmos' : 'evm';
  return hasField(CHAIN_NAME) ? 'evm' : undefined;
}

/** Detects a blockchain from the names in a type and in its family's `parameter`. */
export function detectChain(
  shape: TypeSchema,
  parameter: TypeSchema | undefined,
  table: SchemaTable,
): Chain | undefined {
  const cache = chainCache.get(shape) ?? new Map<TypeSchema | undefined, Chain | undefined>();
  chainCache.set(shape, cache);
  if (!cache.has(parameter)) cache.set(parameter, scanSchemas(shape, parameter, table));
  return cache.get(parameter);
}
