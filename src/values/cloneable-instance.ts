import { getValueKind, type ValueKind } from './kind';

// JavaScript has no reflection for `#private` members or for an arrow function's use of `this`, and
// calling a method to find out could have side effects. These two tokens are the only evidence.
const PRIVATE_MEMBER = /\bthis\.#[\w$]/;
const THIS_KEYWORD = /\bthis\b/;

const hasToken = (callable: unknown, token: RegExp): boolean =>
  token.test(Function.prototype.toString.call(callable));

const cloneableByPrototype = new WeakMap<object, boolean>();

/** Returns the prototypes of `instance`, without `Object.prototype`. */
function getPrototypeChain(instance: object): object[] {
  const chain: object[] = [];
  for (let link = instance; (link = Object.getPrototypeOf(link) as object);) chain.push(link);
  return chain.slice(0, -1);
}

/** Whether the class of `instance`, or one that it extends, uses a `#private` member. */
export const hasPrivateMembers = (instance: object): boolean =>
  getPrototypeChain(instance).some(({ constructor }) => hasToken(constructor, PRIVATE_MEMBER));

function canRead(object: object, key: string): boolean {
  try {
    Reflect.get(object, key);
    return true;
  } catch {
    return false;
  }
}

/** A getter that works on `instance` and throws on a copy reads hidden state, such as a WeakMap. */
function hasCloneableClass(instance: object): boolean {
  const isBuiltIn = Object.prototype.toString.call(instance) !== '[object Object]';
  // The fields of a collection, such as Immutable's, are its implementation and not its content.
  if (isBuiltIn || Symbol.iterator in instance || hasPrivateMembers(instance)) return false;
  const chain = getPrototypeChain(instance);
  const copy = Object.setPrototypeOf({ ...instance }, chain[0]) as object;
  const keys = chain.flatMap((prototype) => Object.getOwnPropertyNames(prototype));
  return keys.every((key) => canRead(copy, key) || !canRead(instance, key));
}

/** In a copy, a bound method or an arrow function would still read the original instance. */
function isBoundFunction(field: unknown): boolean {
  if (typeof field !== 'function' || Object.hasOwn(field, 'prototype')) return false;
  return field.name.startsWith('bound ') || hasToken(field, THIS_KEYWORD);
}

function hasOnlyDataFields(instance: object): boolean {
  const keys = Reflect.ownKeys(instance);
  const isDataField = (key: string | symbol): boolean => {
    const field = Object.getOwnPropertyDescriptor(instance, key)!;
    if (typeof key !== 'string' || !field.enumerable) return false;
    return 'value' in field && !isBoundFunction(field.value);
  };
  return keys.length > 0 && keys.every(isDataField);
}

/** Whether `value` is a class instance that consists only of its prototype and its own fields. */
export function isCloneableInstance(value: unknown): value is object {
  if (getValueKind(value) !== 'instance') return false;
  try {
    if (!hasOnlyDataFields(value as object)) return false;
    const prototype = Object.getPrototypeOf(value) as object;
    if (!cloneableByPrototype.has(prototype)) {
      cloneableByPrototype.set(prototype, hasCloneableClass(value as object));
    }
    return cloneableByPrototype.get(prototype)!;
  } catch {
    // A proxy whose traps throw, or another origin's window.
    return false;
  }
}

/** Like `getValueKind`, except that a cloneable instance is an `'object'`. */
export function getEditableKind(value: unknown): ValueKind {
  const kind = getValueKind(value);
  return kind === 'instance' && isCloneableInstance(value) ? 'object' : kind;
}
