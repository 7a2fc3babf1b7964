import type { EditingCommand, EditingResults } from './commands/editing';
import type { SearchCommand, SearchResults } from './commands/search';
import type { HistoryCommand } from './commands/history';
import type { SaveStoryCommand, SaveStoryResults } from './commands/save-story';
import type { SharingCommand, SharingResults } from './commands/sharing';
import type { VariantsCommand } from './commands/variants';
import type { SubscriptionCommand } from './commands/subscription';

export type * from './commands/editing';
export type * from './commands/search';
export type * from './commands/history';
export type * from './commands/save-story';
export type * from './commands/sharing';
export type * from './commands/variants';
export type * from './commands/subscription';

/**
 * A command from the panel to the backend. Each feature declares its commands and their results.
 */
export type Command =
  | SubscriptionCommand
  | EditingCommand
  | SearchCommand
  | HistoryCommand
  | SaveStoryCommand
  | SharingCommand
  | VariantsCommand;

type CommandResults = EditingResults & SearchResults & SaveStoryResults & SharingResults;

/** The reason why a command failed. `message` is shown to the user. */
export interface ErrorPayload {
  message: string;
  code?: 'needs-value';
  /** The offsets of the error in the code editor's text. */
  from?: number;
  to?: number;
}

/** The result of a successful command of type `Type`. */
export type CommandResult<Type extends Command['type']> = Type extends keyof CommandResults
  ? CommandResults[Type]
  : null;

export type CommandOutcome<Type extends Command['type'] = Command['type']> =
  { ok: true; result: CommandResult<Type> } | { ok: false; problem: ErrorPayload };
