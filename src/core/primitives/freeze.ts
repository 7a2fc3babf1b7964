import { isDevelopment } from './env';
import { isPromise } from './guards';

interface FreezeOptions {
  isMutable?: boolean;
  /**
   * Called for each object that is reached.
   * `isPlainFrozen` is true for a plain object or array whose children this call has frozen too.
   */
  onVisit?(object: object, isPlainFrozen: boolean): void;
}

/** Freezing these would break them, or is impossible. */
function isExempt(value: Record<string, unknown>): boolean {
  return (
    isPromise(value) ||
    typeof value.$$typeof === 'symbol' ||
    value.window === value ||
    (typeof value.nodeType === 'number' && typeof value.nodeName === 'string') ||
    // Literal keys, because V8 caches these lookups for each shape.
    (value['@@__IMMUTABLE_ITERABLE__@@'] ??
      value['@@__IMMUTABLE_KEYED__@@'] ??
      value['@@__IMMUTABLE_INDEXED__@@'] ??
      value['@@__IMMUTABLE_ORDERED__@@'] ??
      value['@@__IMMUTABLE_RECORD__@@']) != null ||
    (value as object) === globalThis ||
    value instanceof Error ||
    ArrayBuffer.isView(value)
  );
}

interface ObjectPrototype {
  __lookupGetter__(key: string): unknown;
}

/** Pushes the objects among the own enumerable properties of `object`, without calling a getter. */
function pushChildren(object: Record<string, unknown>, stack: object[]): void {
  for (const key in object) {
    if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
    // Unlike a descriptor, this allocates nothing, so no collection has to move a large new value.
    if ((Object.prototype as ObjectPrototype).__lookupGetter__.call(object, key)) continue;
    const child = object[key];
    if (typeof child === 'object' && child !== null) stack.push(child);
  }
}

/** Like `pushChildren`, but faster for an array. */
function pushItems(array: object, stack: object[]): void {
  for (const item of Object.values(array)) {
    if (typeof item === 'object' && item !== null) stack.push(item);
  }
}

function isPlain(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === Array.prototype;
}

function freezeDeeply(value: unknown, { isMutable, onVisit }: FreezeOptions): void {
  if (isMutable || typeof value !== 'object' || value === null) return;
  const stack = [value];
  for (let isRoot = true; stack.length > 0; isRoot = false) {
    const object = stack.pop() as Record<string, unknown>;
    const { length } = stack;
    let hasFrozen = false;
    try {
      const isArray = Array.isArray(object);
      if ((isRoot || !Object.isFrozen(object)) && (isArray || !isExempt(object))) {
        if (isArray) pushItems(object, stack);
        else pushChildren(object, stack);
        // Last, because V8 reads a frozen array more slowly.
        Object.freeze(object);
        hasFrozen = true;
      }
    } catch {
      // A module namespace, some proxies and another origin's window cannot be frozen.
      stack.length = length;
    }
    onVisit?.(object, hasFrozen && isPlain(object));
  }
}

/** In development, freezes a node's value in place, unless the node allows mutation. */
export function freezeValue(value: unknown, options: FreezeOptions): void {
  if (isDevelopment && process.env.NODE_ENV !== 'production') freezeDeeply(value, options);
}
