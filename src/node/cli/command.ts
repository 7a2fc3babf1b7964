import { parseArgs, type ParseArgsOptionsConfig } from 'node:util';

export type Output = Pick<Console, 'log' | 'error'>;

export interface CommandContext {
  /** The working directory, against which relative paths are resolved. */
  root: string;
  output: Output;
}

export interface Command {
  summary: string;
  help: string;
  /** Default: `USAGE_EXIT_CODE`. */
  unexpectedErrorExitCode?: number;
  /** Returns the exit code. */
  run(args: string[], context: CommandContext): Promise<number>;
}

/** The exit code for invalid arguments and for a project that is not set up. */
export const USAGE_EXIT_CODE = 2;

/** An expected failure, which is printed without a stack trace. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode = USAGE_EXIT_CODE,
  ) {
    super(message);
  }
}

export function createUsageError(commandName: string, message: string): CommandError {
  return new CommandError(`${message} See "recoil-stage ${commandName} --help".`);
}

type ParsedArguments<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>;

export function parseArguments<Options extends ParseArgsOptionsConfig>(
  commandName: string,
  args: string[],
  options: Options,
): ParsedArguments<Options> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [firstSentence] = (error as Error).message.split(/\.(?:\s|$)/);
    throw createUsageError(commandName, `${firstSentence}.`);
  }
}

export const formatCount = (count: number, singular: string, plural = `${singular}s`): string =>
  `${count} ${count === 1 ? singular : plural}`;
