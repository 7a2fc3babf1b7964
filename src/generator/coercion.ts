import { validateValue, coerceToSchema, isUninformative, type ValidationError } from '../schema';
import {
  createLiteralMock,
  createMockValue,
  getMockDescriptor,
  isRequestName,
  mapMockChildren,
} from '../fixtures';
import { formatMemberName, getTargetType } from './target-type';

export interface CoercionResult {
  /** The input itself, if nothing was converted. */
  mockValue: unknown;
  validationErrors: ValidationError[];
  /** One message per validation error. */
  warnings: string[];
}

/** Further warnings usually repeat the first for each list item. */
const MAX_WARNINGS = 10;

/**
 * Validates a mock value from a file, a link or the panel against its target's type, and applies
 * unambiguous conversions. Never throws. Returns the value unchanged if no type is registered.
 */
export function coerceMockToType(
  name: string,
  rootMockValue: unknown,
  param?: unknown,
): CoercionResult {
  const validationErrors: ValidationError[] = [];
  const warnings: string[] = [];

  function coerceValue(target: string, value: unknown): unknown {
    const type = getTargetType(target, param);
    // A response is sent as JSON, so a conversion such as to a Date would only change its text.
    if (!type || isRequestName(target) || isUninformative(type)) return value;
    const converted = coerceToSchema(value, type);
    for (const error of validateValue(converted, type, {
      limit: MAX_WARNINGS - validationErrors.length,
    })) {
      validationErrors.push(error);
      warnings.push(
        `${target}${error.text} does not fit its type: expected ${error.expected}, found ${error.found}.`,
      );
    }
    return converted;
  }

  function coerceMockValue(target: string, inner: unknown): unknown {
    const descriptor = getMockDescriptor(inner);
    if (typeof inner === 'function') return inner;
    if ('value' in descriptor) {
      const value = coerceValue(target, descriptor.value);
      if (Object.is(value, descriptor.value)) return inner;
      return descriptor.kind === 'value'
        ? createLiteralMock(value)
        : createMockValue({ ...descriptor, value });
    }
    if (descriptor.kind === 'generated') {
      // An override is partial, so missing fields are not errors.
      const type = getTargetType(target, param);
      const part = type ? coerceToSchema(descriptor.part, type) : descriptor.part;
      return Object.is(part, descriptor.part) ? inner : createMockValue({ ...descriptor, part });
    }
    return mapMockChildren(inner, (child, member) =>
      coerceMockValue(member === undefined ? target : formatMemberName(target, member), child),
    );
  }

  return { mockValue: coerceMockValue(name, rootMockValue), validationErrors, warnings };
}
