// Shallow operations on the contents of any mutable object. None of them runs a getter.

import { shallowCopy } from './copy';

type TypedArray = ArrayBufferView & ArrayLike<unknown> & Pick<Uint8Array, 'slice' | 'set'>;

interface ContentType<T> {
  /** Returns everything that the object holds, including keys, as a flat list. */
  list(source: T): ArrayLike<unknown>;
  copy(source: T): object;
  /** Gives `target` the contents of `source`, with each nested value passed through `mapItem`. */
  assign(target: T, source: T, mapItem: (item: unknown) => unknown): void;
}

const getDataValue = (object: object, key: string): unknown =>
  Object.getOwnPropertyDescriptor(object, key)!.value;

const OBJECT_TYPE: ContentType<object> = {
  list(source) {
    const items: unknown[] = [];
    for (const key of Object.keys(source)) items.push(key, getDataValue(source, key));
    return items;
  },
  copy: shallowCopy,
  assign(target, source, mapItem) {
    for (const key of Object.keys(target)) {
      if (!Object.hasOwn(source, key)) Reflect.deleteProperty(target, key);
    }
    for (const key of Object.keys(source)) {
      const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
      if ('value' in descriptor) descriptor.value = mapItem(descriptor.value);
      Reflect.defineProperty(target, key, descriptor);
    }
  },
};

const TYPED_ARRAY_TYPE: ContentType<TypedArray> = {
  list: (source) => source,
  // The `slice` of Node's `Buffer` does not copy.
  copy: (source) => Reflect.apply(Uint8Array.prototype.slice, source, []) as object,
  assign: (target, source) => target.set(source as ArrayLike<number>),
};

const TYPES_BY_TAG = {
  Array: {
    list: (source) => source,
    copy: (source) => source.slice(),
    assign(target, source, mapItem) {
      Reflect.set(target, 'length', source.length);
      source.forEach((item, index) => Reflect.set(target, index, mapItem(item)));
    },
  } as ContentType<unknown[]>,
  Map: {
    list: (source) => [...source].flat(),
    copy: (source) => new Map(source),
    assign(target, source, mapItem) {
      const pairs = [...source];
      target.clear();
      for (const [key, item] of pairs) target.set(mapItem(key), mapItem(item));
    },
  } as ContentType<Map<unknown, unknown>>,
  Set: {
    list: (source) => [...source],
    copy: (source) => new Set(source),
    assign(target, source, mapItem) {
      const items = [...source];
      target.clear();
      for (const item of items) target.add(mapItem(item));
    },
  } as ContentType<Set<unknown>>,
  Date: {
    list: (source) => [Number(source)],
    copy: (source) => new Date(Number(source)),
    assign: (target, source) => target.setTime(Number(source)),
  } as ContentType<Date>,
  URL: {
    list: ({ href }) => [href],
    copy: ({ href }) => new URL(href),
    assign: (target, { href }) => (target.href = href),
  } as ContentType<URL>,
  Object: OBJECT_TYPE,
};

/** Returns `undefined` for an object whose contents are not accessible, such as a promise. */
function findContentType(source: object): ContentType<object> | undefined {
  const prototype: unknown = Object.getPrototypeOf(source);
  if (prototype === Object.prototype) return OBJECT_TYPE;
  if (Array.isArray(source)) return TYPES_BY_TAG.Array;
  if (ArrayBuffer.isView(source)) return 'length' in source ? TYPED_ARRAY_TYPE : undefined;
  const tag = Object.prototype.toString.call(source).slice(8, -1);
  return (TYPES_BY_TAG as Record<string, ContentType<object> | undefined>)[tag];
}

const getContentType = (source: object): ContentType<object> =>
  findContentType(source) ?? OBJECT_TYPE;

/** Whether the functions below see all of the object's contents, apart from private fields. */
export const hasAccessibleContents = (source: object): boolean => !!findContentType(source);

export const listContents = (source: object): ArrayLike<unknown> =>
  getContentType(source).list(source);

export const copyContents = (source: object): object => getContentType(source).copy(source);

/** Gives `target` the contents of `source`, in place. */
export function assignContents(
  target: object,
  source: object,
  mapItem = (item: unknown): unknown => item,
): void {
  getContentType(target).assign(target, source, mapItem);
}

export function hasSameContents(first: object, second: object): boolean {
  const [firstItems, secondItems] = [listContents(first), listContents(second)];
  if (firstItems.length !== secondItems.length) return false;
  for (let index = 0; index < firstItems.length; index++) {
    if (!Object.is(firstItems[index], secondItems[index])) return false;
  }
  return true;
}
