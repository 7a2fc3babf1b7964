import { getGlobalSingleton } from './global-singleton';

// `__tag` and `__cTag` exist only in types. Recoil's typings mark their nodes with the same names,
// so an app that keeps Recoil installed can pass its nodes to fixtures, fully checked.

/** A readable atom or selector. Covariant in `T`. */
export interface RecoilValueReadOnly<T> {
  readonly key: string;
  readonly __tag: [T];
  toJSON(): { key: string };
}

/** An atom or writable selector. Invariant in `T`. */
export interface RecoilState<T> extends RecoilValueReadOnly<T> {
  readonly __cTag: (value: T) => void;
}

export type RecoilValue<T> = RecoilValueReadOnly<T> | RecoilState<T>;

export type AnyNode = RecoilValueReadOnly<unknown>;

const Node = getGlobalSingleton(
  'Node',
  class {
    declare readonly key: string;

    constructor(key: string) {
      this.key = key;
    }

    toJSON(): { key: string } {
      return { key: this.key };
    }
  },
);

// Developer tools distinguish nodes by class name. Property keys keep the names under minification.
const classes = { RecoilState: class extends Node {}, RecoilValueReadOnly: class extends Node {} };

/** Creates a node object. `defineNode` attaches its identity. */
export function createNode(key: string, isWritable: boolean): AnyNode {
  return new (isWritable ? classes.RecoilState : classes.RecoilValueReadOnly)(key) as AnyNode;
}

/** Whether the value is an atom or a selector. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- code written for Recoil expects any
export function isRecoilValue(value: unknown): value is RecoilValue<any> {
  return value instanceof Node;
}
