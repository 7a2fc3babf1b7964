import { isDevelopment, type Definition, type RetainedBy } from '../core';

/** The options common to atoms and selectors. */
export interface NodeOptions {
  /** Unique among all atoms and selectors. */
  key: string;
  /** Exempts the node's values from being frozen in development. */
  dangerouslyAllowMutability?: boolean;
  retainedBy_UNSTABLE?: RetainedBy;
}

/** Set on the definitions of family members. */
export type Membership = Pick<Definition, 'family' | 'param'>;

export function checkKey(key: unknown): void {
  if (isDevelopment && process.env.NODE_ENV !== 'production' && typeof key !== 'string') {
    throw new Error('A key option with a unique string value must be provided.');
  }
}

export const toRetainedBy = (option: RetainedBy | undefined): Definition['retainedBy'] =>
  option === 'recoilRoot' ? undefined : option;
