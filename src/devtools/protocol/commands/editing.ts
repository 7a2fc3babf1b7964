import type {
  ValueDetails,
  GeneratedSize,
  ValueTree,
  Path,
  ValueLocation,
  ComponentReader,
} from '../editing';
import type { NodeState } from '../rows';

/** The raw content of an editor. The backend parses and validates it. */
export type EditorInput =
  | { type: 'text'; text: string }
  | { type: 'number'; text: string; isBigint?: true }
  | { type: 'toggle'; on: boolean }
  | { type: 'date'; iso: string }
  /** Parsed by the Temporal class of the current value. */
  | { type: 'temporal'; text: string }
  /** The text of one of the options, or free text. */
  | { type: 'choice'; text: string }
  /**
   * A JavaScript literal, which is parsed and never evaluated. `basis` is the id, returned by
   * `read`, of the reference table for its `kept(…)` placeholders.
   */
  | { type: 'structure'; text: string; basis?: number };

export type CommandTarget = { id: string } | { family: string };

/** Sorts a table by a column, copies the first cell to all rows, or generates every cell. */
export type ColumnChange = 'ascending' | 'descending' | 'repeat' | 'generate';

/** A structural change triggered by a button. */
export type Operation =
  | { type: 'add' | 'duplicate' | 'remove' }
  | { type: 'move'; to: number }
  /** Changes the key of a property or `Map` entry. */
  | { type: 'rename'; input: EditorInput }
  /** Toggles between a value and null or absent. */
  | { type: 'fill' | 'clear' }
  /** `kind` is an element of `ValueDetails.kinds`. */
  | { type: 'become'; kind: string }
  | { type: 'generate'; size: GeneratedSize }
  | { type: 'column'; name: string; change: ColumnChange }
  /** `offer` is the label of an element of `ValueDetails.offers`. */
  | { type: 'take'; offer: string };

/** The expanded paths of a value, and the range of rows to return. */
export interface ValueTreeRequest {
  open: Path[];
  start: number;
  end: number;
  /** Disables table layout for collections of similar objects. */
  asTree: boolean;
  reveal?: Path;
}

export type EditingCommand =
  /**
   * Prints the value at a location for the code editor. A loading or failed node uses its last
   * value.
   */
  | ({ type: 'read' } & ValueLocation)
  /**
   * Sets the value at a location, which resolves a loading node. `focusSessionId` identifies the focus
   * session: it is the same for all keystrokes between focus and blur.
   */
  | ({ type: 'edit'; input: EditorInput; focusSessionId?: number } & ValueLocation)
  | ({ type: 'operate'; operation: Operation } & ValueLocation)
  | ({ type: 'outline' } & ValueLocation & ValueTreeRequest)
  /** Finds the next key or value after `path` that contains `text`. */
  | ({ type: 'find'; text: string; asTree: boolean } & ValueLocation)
  /** Lists the expandable paths under a location, breadth-first and bounded. */
  | ({ type: 'branches'; asTree: boolean } & ValueLocation)
  | ({ type: 'details' } & ValueLocation)
  | { type: 'readers'; id: string }
  /**
   * Sets the loadable state. On a loading node, `value` resolves it and `error` rejects it.
   * `message` sets the error message. `value` fails with `needs-value` if the node never had a
   * value.
   */
  | {
      type: 'switch';
      target: CommandTarget;
      state: NodeState;
      message?: string;
      focusSessionId?: number;
    }
  /** Delays the node's result by `delay` milliseconds from now. 0 removes the delay. */
  | { type: 'slow'; id: string; delay: number }
  | { type: 'refresh'; target: CommandTarget };

export interface EditingResults {
  /**
   * `kept` is the number of placeholders in `text`. `text` is empty if the node never had a value.
   */
  read: { text: string; basis: number; revision: number; kept: number };
  /** The path of the created or moved value. */
  operate: { path: Path };
  outline: ValueTree;
  /** `open` lists the paths to expand to reveal the match. */
  find: { match?: { path: Path; open: Path[] } };
  branches: Path[];
  details: ValueDetails;
  readers: ComponentReader[];
}
