import { getMockChildren, getMockDescriptor } from '../../../fixtures';
import {
  getUnionOptions,
  iterateTypedChildren,
  matchesKind,
  type ResolvedSchema,
  type RootSchema,
} from '../../../schema';
import { isPlaceholder, getValueKind } from '../../../values';

/** For a `value` that satisfies `matchesKind`: whether its literal needs no cast and no import. */
function hasLiteralForm(value: unknown, option: ResolvedSchema): boolean {
  const kind = getValueKind(value);
  switch (option.kind) {
    case 'unknown':
      return option.reason === 'any';
    case 'literal':
      return option.label === undefined;
    case 'string':
      return !option.template && (!option.name || !!option.suggestions);
    case 'number':
    case 'bigint':
    case 'boolean':
      // Only branded primitives have a `name`.
      return !option.name;
    case 'element':
      return ['string', 'number', 'null'].includes(kind) && option.name === 'ReactNode';
    case 'object': {
      const isDeclared = (key: string): boolean => option.fields.some(({ name }) => name === key);
      return kind === 'object' && (!!option.rest || Object.keys(value!).every(isDeclared));
    }
    case 'record':
      return kind === 'object';
    case 'tuple':
      return true;
    case 'instance':
    case 'function':
      return false;
    default:
      return kind === option.kind;
  }
}

/**
 * Whether TypeScript would accept `value`, printed as a literal, for the type. This is stricter
 * than validation: brands, enum members and instances need a cast or import, and excess properties
 * are errors. Returns false if unsure. `isPartial` allows missing fields, as in `generated()`.
 */
export function isAssignableAsLiteral(
  value: unknown,
  { shape, table }: RootSchema,
  isPartial = false,
): boolean {
  const hasAssignableChildren = (option: ResolvedSchema): boolean =>
    [...iterateTypedChildren(value, option)].every(({ value: child, shape: childShape, field }) => {
      const isMissing = option.kind === 'object' && field && !Object.hasOwn(value!, field.name);
      if (isMissing) return isPartial || field.optional;
      const isChildPartial = isPartial && option.kind !== 'set' && option.kind !== 'map';
      return isAssignableAsLiteral(child, { shape: childShape, table }, isChildPartial);
    });
  return (
    isPlaceholder(value) ||
    getUnionOptions(shape, table).some(
      (option) =>
        matchesKind(value, option, table) &&
        hasLiteralForm(value, option) &&
        hasAssignableChildren(option),
    )
  );
}

/** Applies `isAssignableAsLiteral` to each value inside a serializable mock value. */
export function isMockAssignableAsLiteral(mockValue: unknown, type: RootSchema): boolean {
  const descriptor = getMockDescriptor(mockValue);
  switch (descriptor.kind) {
    case 'value':
    case 'overlay':
      return isAssignableAsLiteral(descriptor.value, type);
    case 'fake':
    case 'field':
      return false;
    case 'generated':
      return descriptor.part === undefined || isAssignableAsLiteral(descriptor.part, type, true);
    default:
      return getMockChildren(descriptor).every((child) => isMockAssignableAsLiteral(child, type));
  }
}
