import { SchemaValidator } from './validate';
import { isNullish, getUnionOptions } from './resolve';
import type { ResolvedSchema, RootSchema } from './type-schema';

/**
 * Returns the union option that `value` matches best, or the schema itself if it is not a union.
 */
export function findUnionOption(
  value: unknown,
  { shape, table }: RootSchema,
): ResolvedSchema | undefined {
  const closest = new SchemaValidator(table).findClosestOption(value, shape);
  if (closest) return closest;
  const options = getUnionOptions(shape, table).filter((option) => !isNullish(option));
  return options.length === 1 ? options[0] : undefined;
}
