import type { Inspector, NodeInfo, Stage } from '../../../stage';
import type { Command, Report, CommandResult, VisibleViews } from '../../protocol';
import type { Edits } from '../edits';
import type { EventInfo } from '../history/event-log';
import type { StageSession } from '../stage-session';

/** The services that the dispatcher passes to each feature. */
export interface CommandContext {
  session: StageSession;
  stage: Stage;
  inspector: Inspector;
  edits: Edits;
  /** Runs `action`, and logs all that it changes as one event, which is one undo step. */
  recordEdit: (info: Pick<EventInfo, 'label' | 'mergeKey'>, action: () => void) => void;
  /**
   * Returns the node of row `id`, and schedules the row before the command's reply. Throws for an
   * unknown id.
   */
  getNode: (id: string) => NodeInfo;
  /** Schedules `collect` for the next frame, for changes caused by neither a command nor a node. */
  requestFrame: () => void;
  /** Returns the `revision` that the node's row will have in the next report. */
  getRevision: (report: NodeInfo) => number;
}

type MaybePromise<Value> = Value | Promise<Value>;

/** A handler for each command type. A handler throws a `CommandError` if it cannot run. */
export type Handlers<Handled extends Command> = {
  [Type in Handled['type']]: (
    command: Extract<Handled, { type: Type }>,
  ) => MaybePromise<CommandResult<Type> extends null ? void : CommandResult<Type>>;
};

/** The panel's state in the frame for which reports are collected. */
export interface Frame {
  views: VisibleViews;
  /** The panel has just opened or changed its view, so it needs full reports. */
  isNew: boolean;
  /** A node changed or a command ran since the last frame. */
  hasChanged: boolean;
}

/** A group of related commands and reports. */
export interface Feature<Handled extends Command> {
  commands: Handlers<Handled>;
  /** Called at most once per frame while the panel is open, after the rows were collected. */
  collect?: (frame: Frame) => Report[];
  /** Called when the panel closes. */
  unwatch?: () => void;
}
