import { getClassName, getTemporalType } from '../../../values';
import { isReactElement } from './preview';

/** The structure of an object, or `opaque` if a literal cannot reproduce it exactly. */
export type LiteralStructure =
  | { type: 'array' | 'set'; items: readonly unknown[] }
  | { type: 'map'; items: readonly (readonly [unknown, unknown])[] }
  /** `hidden` holds the keys that a literal cannot express: symbols and non-enumerable keys. */
  | { type: 'object'; keys: string[]; hidden: PropertyKey[]; hasPrototype: boolean }
  | { type: 'literal'; text: string }
  | { type: 'opaque' };

const MAX_KEY_LENGTH = 1000;

export function getLiteralStructure(value: object): LiteralStructure {
  try {
    return decomposeObject(value) ?? { type: 'opaque' };
  } catch {
    // A proxy whose traps throw, or an object that has a built-in prototype but not its internal
    // slots.
    return { type: 'opaque' };
  }
}

function decomposeObject(value: object): LiteralStructure | undefined {
  const kind = getClassName(value);
  if (kind === 'Object') {
    if (isReactElement(value)) return undefined;
    const keys: string[] = [];
    const hidden: PropertyKey[] = [];
    for (const key of Reflect.ownKeys(value)) {
      const listed = Object.getOwnPropertyDescriptor(value, key)?.enumerable;
      if (listed && typeof key === 'string' && key.length <= MAX_KEY_LENGTH) keys.push(key);
      else hidden.push(key);
    }
    return { type: 'object', keys, hidden, hasPrototype: Object.getPrototypeOf(value) !== null };
  }
  if (kind === 'Array' && Array.isArray(value)) {
    // `ownKeys` lists indices and then `length`, so this detects both holes and extra properties.
    const keys = Reflect.ownKeys(value);
    const dense = keys.length === value.length + 1 && keys.at(-1) === 'length';
    return dense ? { type: 'array', items: [...value] } : undefined;
  }
  if (kind === 'RegExp') return { type: 'literal', text: String(value) };
  const temporalType = getTemporalType(value);
  if (temporalType) {
    return {
      type: 'literal',
      text: `Temporal.${temporalType}.from(${JSON.stringify(String(value))})`,
    };
  }
  if (!['Map', 'Set', 'Date'].includes(kind) || Object.keys(value).length > 0) return undefined;
  if (kind === 'Map') return { type: 'map', items: [...(value as Map<unknown, unknown>)] };
  if (kind === 'Set') return { type: 'set', items: [...(value as Set<unknown>)] };
  const iso = (value as Date).toJSON() as string | null;
  return { type: 'literal', text: `new Date(${iso === null ? 'NaN' : `"${iso}"`})` };
}
