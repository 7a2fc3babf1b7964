const BUILT_IN_ERRORS = /^(Eval|Range|Reference|Syntax|Type|URI)?Error$/;

/**
 * Returns `'Object'` for a plain object, a built-in's name (`'Map'`, `'Error'`), or `'class Name'`.
 * Avoids `instanceof`, which fails across realms such as Jest's sandbox and Node.
 */
export function getClassName(value: object): string {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || prototype === Object.prototype) return 'Object';
  if (prototype === Array.prototype && Array.isArray(value)) return 'Array';
  const name = String(prototype.constructor?.name || 'an unnamed class');
  if (name === 'Object' && Object.getPrototypeOf(prototype) === null) return name;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Error' && BUILT_IN_ERRORS.test(name)) return tag;
  // Fake timers replace `Date` with a subclass.
  if (tag === 'Date' && prototype === Date.prototype) return tag;
  return tag === name && tag !== 'Object' ? name : `class ${name}`;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && getClassName(value) === 'Object';
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}
