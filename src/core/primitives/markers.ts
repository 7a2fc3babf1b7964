import { getGlobalSingleton } from './global-singleton';

declare const isDefaultValue: unique symbol;

export interface DefaultValue {
  readonly [isDefaultValue]: true;
}

/** Writing any instance of this class resets the node. */
export const DefaultValue = getGlobalSingleton(
  'DefaultValue',
  class DefaultValue {},
) as new () => DefaultValue;

export const RESET: DefaultValue = new DefaultValue();

/** The result of `atom.value` and `selector.value`: a value that is never unwrapped or awaited. */
export interface WrappedValue<T> {
  readonly value: T;
  readonly [isWrapped]: true;
}

declare const isWrapped: unique symbol;

export const WrappedValue = getGlobalSingleton(
  'WrappedValue',
  class WrappedValue {
    declare readonly value: unknown;

    constructor(value: unknown) {
      this.value = value;
    }
  },
) as new <T>(value: T) => WrappedValue<T>;

export const wrapValue = <T>(value: T): WrappedValue<T> => new WrappedValue(value);

export const unwrapValue = (value: unknown): unknown =>
  value instanceof WrappedValue ? value.value : value;
