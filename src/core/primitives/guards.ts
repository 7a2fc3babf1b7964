export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? value !== null : typeof value === 'function';

export const isSameList = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

export const isPromise = (value: unknown): value is Promise<unknown> =>
  isObject(value) && typeof (value as Promise<unknown>).then === 'function';
