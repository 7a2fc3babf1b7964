import { resolveSchema, type TypeSchema } from '../schema';
import { getChildren, getOwnValue, getValueKind, setOwnValue } from '../values';
import { formatContextPath, type GenerationContext } from './context';

/** Returns a call of the function in `values`, found by `Type.field`, type name or field name. */
export function findCustomGenerator(
  shape: TypeSchema,
  context: GenerationContext,
): (() => unknown) | undefined {
  const { run, owner, field, index, seed } = context;
  const fieldName = owner && field?.name;
  const names = [
    fieldName && `${owner.typeName}.${fieldName}`,
    resolveSchema(shape, run.table).name,
    fieldName,
  ];
  const name = names.find((candidate) => candidate && Object.hasOwn(run.values, candidate));
  if (!name) return undefined;
  return () => run.values[name]({ index, name: run.name, path: formatContextPath(context), seed });
}

export function mergeOverride(value: unknown, override: unknown): unknown {
  if (override === undefined) return value;
  if (getValueKind(value) !== 'object' || getValueKind(override) !== 'object') return override;
  const merged = { ...(value as object) };
  for (const child of getChildren(override)) {
    setOwnValue(
      merged,
      child.key as string,
      mergeOverride(getOwnValue(merged, child.key as string), child.value),
    );
  }
  return merged;
}
