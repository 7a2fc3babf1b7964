import { getErrorFields } from '../../../fixtures/serialization';
import type { RootSchema } from '../../../schema';
import { isError, isPlainObject, setOwnValue } from '../../../values';

/** The schema of an `Error`: `name`, `message` and any other field. */
export const ERROR_TYPE: RootSchema = {
  shape: {
    kind: 'object',
    fields: ['name', 'message'].map((name) => ({ name, shape: { kind: 'string' } })),
    rest: { kind: 'unknown', reason: 'any' },
  },
  table: {},
};

/** Returns the fields of an `Error`, a thrown plain object itself, or `undefined`. */
export function getEditableErrorFields(error: unknown): Record<string, unknown> | undefined {
  try {
    if (isError(error)) return getErrorFields(error);
  } catch {
    // An error with throwing getters has no editable fields.
  }
  return isPlainObject(error) ? error : undefined;
}

/**
 * Creates an error with the prototype of `error` (the app may use `instanceof`) and exactly
 * `fields`.
 */
export function cloneErrorWithFields(error: unknown, fields: Record<string, unknown>): unknown {
  if (!isError(error)) return fields;
  const { name, message = '', ...rest } = fields;
  const next = new Error(String(message));
  // The accessors of `DOMException.prototype` throw on other objects.
  if (!(error instanceof DOMException)) {
    Object.setPrototypeOf(next, Object.getPrototypeOf(error) as object);
  }
  if (name !== undefined && name !== next.name) setOwnValue(next, 'name', name);
  for (const [key, value] of Object.entries(rest)) setOwnValue(next, key, value);
  return next;
}
