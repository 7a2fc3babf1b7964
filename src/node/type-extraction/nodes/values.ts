import type ts from 'typescript';
import type { NodeType } from '../../../schema';

/** The statically known value of an expression, or `UNKNOWN`. */
export type Value = string | number | boolean | undefined | Code | Definer | typeof UNKNOWN;

export const UNKNOWN = Symbol('unknown');

/** Replaces a string segment that is known only at run time. */
export const PLACEHOLDER = '\0';

/**
 * An object or array literal, function, class or defining call, with its scope. An instance is
 * represented by its class, with the constructor's arguments bound.
 */
export interface Code {
  node: ts.Node;
  scope: Scope;
}

/** One of the library's four functions that define nodes. */
export interface Definer {
  defines: NodeType['kind'];
}

/** The values of parameters and loop variables. They are computed only if the key needs them. */
export type Scope = ReadonlyMap<ts.Node, () => Value>;

export const NO_SCOPE: Scope = new Map();

export const isCode = (value: Value): value is Code => typeof value === 'object' && 'node' in value;

export const isDefiner = (value: Value): value is Definer =>
  typeof value === 'object' && 'defines' in value;

/** Whether `value` is a fully known primitive. */
export const isConstant = (value: Value): value is string | number | boolean | undefined =>
  value !== UNKNOWN && typeof value !== 'object' && !String(value).includes(PLACEHOLDER);

export const toText = (value: Value): string =>
  value === UNKNOWN || typeof value === 'object' ? PLACEHOLDER : String(value);
