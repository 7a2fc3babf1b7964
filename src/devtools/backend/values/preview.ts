import { isError } from '../../../values';
import { MAX_PREVIEW_LENGTH } from '../../protocol';

const MAX_DEPTH = 3;

/**
 * Returns a one-line preview of at most `length` characters. The cost is bounded by `length`, and
 * no getter, `toString` or `toJSON` of the app is called.
 */
export function previewValue(value: unknown, length = MAX_PREVIEW_LENGTH): string {
  return truncateText(describeValue(value, length, []), length);
}

/** Returns the name and message of a thrown value. */
export function describeError(error: unknown, length: number): { name: string; message: string } {
  try {
    if (isError(error)) {
      return {
        name: truncateText(String(error.name), 60),
        message: truncateText(String(error.message), length),
      };
    }
  } catch {
    // An error with throwing getters is previewed like any other value.
  }
  return {
    name: '',
    message: typeof error === 'string' ? truncateText(error, length) : previewValue(error),
  };
}

/** Unlike `instanceof`, this works across realms and with the `Date` of fake timers. */
const getTag = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

function truncateText(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

function describeValue(value: unknown, remainingLength: number, ancestors: object[]): string {
  try {
    switch (typeof value) {
      case 'string':
        return JSON.stringify(value.slice(0, Math.max(remainingLength, 0)));
      case 'bigint':
        return `${value}n`;
      case 'function':
        return `ƒ ${getFunctionName(value)}()`;
      case 'object':
        return value === null ? 'null' : describeObject(value, remainingLength, ancestors);
      default:
        return Object.is(value, -0) ? '-0' : String(value);
    }
  } catch {
    // A revoked proxy, or one whose traps throw.
    return '[unreadable]';
  }
}

function describeObject(value: object, remainingLength: number, ancestors: object[]): string {
  if (ancestors.includes(value)) return '[circular]';
  const whole = describeOpaqueObject(value, remainingLength);
  if (whole !== undefined) return whole;

  const path = [...ancestors, value];
  const describeChild = (item: unknown, left: number): string => describeValue(item, left, path);
  const joinItems = <T>(items: Iterable<T>, show: (item: T, left: number) => string): string => {
    let text = '';
    for (const item of items) {
      if (text) text += ', ';
      if (path.length > MAX_DEPTH || text.length >= remainingLength) return `${text}…`;
      text += show(item, remainingLength - text.length);
    }
    return text;
  };
  const describeProperty = (key: string | number, left: number): string => {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    return descriptor?.get ? '[getter]' : describeChild(descriptor?.value, left);
  };

  if (Array.isArray(value)) {
    const count = value.length > 3 ? `(${value.length}) ` : '';
    return `${count}[${joinItems(Array.prototype.keys.call(value), describeProperty)}]`;
  }
  const tag = getTag(value);
  if (tag === 'Map') {
    const entries = joinItems(
      Map.prototype.entries.call(value as Map<unknown, unknown>),
      ([key, item], left) => `${describeChild(key, left)} => ${describeChild(item, left)}`,
    );
    return `Map(${Reflect.get(Map.prototype, 'size', value)}) {${entries}}`;
  }
  if (tag === 'Set') {
    return `Set(${Reflect.get(Set.prototype, 'size', value)}) {${joinItems(Set.prototype.values.call(value as Set<unknown>), describeChild)}}`;
  }
  const fields = joinItems(Object.keys(value), (key, left) => {
    const label = /^[\w$]{1,40}$/.test(key) ? key : describeChild(key, left);
    return `${label}: ${describeProperty(key, left)}`;
  });
  const type = getClassName(value);
  return `${type === 'Object' || type === '' ? '' : `${type} `}{${fields}}`;
}

/** Describes objects whose fields are uninformative or reference the whole DOM. */
function describeOpaqueObject(value: object, remainingLength: number): string | undefined {
  const tag = getTag(value);
  if (tag.startsWith('Temporal.')) return String(value);
  if (tag === 'URL') return (value as URL).href;
  if (tag === 'Date') {
    const time = Date.prototype.getTime.call(value);
    return Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString();
  }
  if (tag === 'RegExp') return RegExp.prototype.toString.call(value);
  if (isError(value)) {
    const { name, message } = describeError(value, Math.max(remainingLength, 1));
    return `${name}: ${message.replace(/\s+/g, ' ')}`;
  }
  if (tag === 'Promise') return 'Promise';
  if (value === globalThis) return 'Window';
  if (typeof Node !== 'undefined' && value instanceof Node) {
    return value instanceof Element ? `<${value.localName}>` : getClassName(value);
  }
  if (ArrayBuffer.isView(value) || tag === 'ArrayBuffer') {
    return `${getClassName(value)}(${(value as ArrayBuffer).byteLength} bytes)`;
  }
  return isReactElement(value) ? 'React element' : undefined;
}

export function isReactElement(value: object): boolean {
  return typeof Object.getOwnPropertyDescriptor(value, '$$typeof')?.value === 'symbol';
}

function getClassName(value: object): string {
  const prototype: unknown = Object.getPrototypeOf(value);
  return getFunctionName(
    prototype && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value,
  );
}

function getFunctionName(callable: unknown): string {
  if (typeof callable !== 'function') return '';
  const name: unknown = Object.getOwnPropertyDescriptor(callable, 'name')?.value;
  return typeof name === 'string' ? name : '';
}
