import { getClassName } from '../../../values';
import { getErrorFields, TYPED_ARRAY_NAMES } from '../../../fixtures/serialization';

const BUILT_IN_ERRORS = /^(Eval|Range|Reference|Syntax|Type|URI)?Error$/;

/**
 * Prints objects that fixture files support but the code editor does not: URLs, typed arrays and
 * errors.
 */
export function printConstructorCall(
  value: object,
  print: (part: unknown) => string,
): string | undefined {
  const kind = getClassName(value);
  if (kind === 'URL') return `new URL(${print(String(value))})`;
  if (kind === 'Array') return print(Array.from(value as unknown[]));
  if (TYPED_ARRAY_NAMES.has(kind)) {
    return `new ${kind}(${print([...(value as Iterable<unknown>)])})`;
  }
  if (kind !== 'Error') return undefined;
  const { name, message, ...rest } = getErrorFields(value as Error);
  const isBuiltIn = BUILT_IN_ERRORS.test(String(name));
  const error = `new ${isBuiltIn ? String(name) : 'Error'}(${print(message)})`;
  const fields = isBuiltIn ? rest : { name, ...rest };
  return Object.keys(fields).length === 0 ? error : `Object.assign(${error}, ${print(fields)})`;
}
