/**
 * The loadable state of a node. Rows are JSON data of bounded size; real values stay in the
 * backend.
 */

import type { RowEditing } from './editing';

export type NodeState = 'value' | 'loading' | 'error';

/** The origin of a node's current state. `async` is unmocked asynchronous work. */
export type ValueSource =
  'fixture' | 'generated' | 'edit' | 'app' | 'default' | 'computed' | 'async';

export interface Row extends RowEditing {
  /** The id used by commands, edges and the timeline. Equal to `name`, except in a nested root. */
  id: string;
  /** The node's name, or `label` if the name is too long. */
  name: string;
  /** The display name of a family member, with only the distinguishing parts of its parameter. */
  label?: string;
  /** `unknown` is an entry whose name no loaded module defines. */
  kind: 'atom' | 'selector' | 'unknown';
  /** The family name, on a member and on the row of a family entry. */
  family?: string;
  /** The row represents a family entry, and no member has been read. */
  wholeFamily?: true;
  /** The 1-based index of a nested `RecoilRoot`. */
  root?: number;
  /** `unread` if the node has not been evaluated. Inspection never evaluates a node. */
  state: NodeState | 'unread';
  source: ValueSource;
  /** One line of at most `PREVIEW_LENGTH` characters. Empty unless there is a value or an error. */
  preview: string;
  /** Incremented on every change of the value, including changes beyond the preview. */
  revision: number;
  /** The node or its family has an edit. */
  edited?: true;
  /** The node was edited or written by the app, so `restore` would change it. */
  restorable?: true;
  /** The selector's getter is replaced by a fixture entry or an edit. */
  replaced?: true;
  /** An entry or edit keeps the node loading, so it can be resolved or rejected. */
  held?: true;
  /**
   * A fixture entry that was never read. `nearest` is a similar node name, if it looks misspelled.
   */
  unused?: { nearest?: string };
  /** The node started asynchronous work that no fixture entry mocks. */
  isUnmocked?: true;
  /** The atom keeps its empty default because no data can be generated without a type. */
  untyped?: true;
  /** A family member without subscribers, entry, edit, error or warning; or an unread entry of a file. */
  idle?: true;
}

export function hasWarning({ unused, isUnmocked, blocked, validationErrors }: Row): boolean {
  return Boolean(unused ?? isUnmocked ?? (blocked?.length || validationErrors?.length));
}

export const MAX_PREVIEW_LENGTH = 160;
