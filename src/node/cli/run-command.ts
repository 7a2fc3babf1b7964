import { findPackageJSON } from 'node:module';
import { readJson } from '../files';
import { checkCommand } from './check';
import { CommandError, USAGE_EXIT_CODE, type Command, type Output } from './command';
import { initCommand } from './init';
import { storiesCommand } from './stories';
import { typesCommand } from './types-command';

const COMMANDS = new Map<string, Command>([
  ['init', initCommand],
  ['stories', storiesCommand],
  ['check', checkCommand],
  ['types', typesCommand],
]);

const HELP = `Usage: recoil-stage <command> [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`).join('\n')}

Run "recoil-stage <command> --help" for a command's options.`;

/** Runs the command line `args` in the project at `root`, and returns the exit code. */
export async function runCommand(args: string[], root: string, output: Output): Promise<number> {
  const [name, ...commandArgs] = args;
  const command = COMMANDS.get(name);
  if (args.includes('--help') || args.includes('-h')) {
    output.log(command?.help ?? HELP);
    return 0;
  }
  if (name === '--version' || name === '-v') {
    output.log(readJson<{ version: string }>(findPackageJSON(import.meta.url)!)?.version);
    return 0;
  }
  try {
    if (command) return await command.run(commandArgs, { root, output });
    const problem = name === undefined ? 'No command was given.' : `There is no command "${name}".`;
    throw new CommandError(
      `${problem} The commands are ${[...COMMANDS.keys()].join(', ')}. See "recoil-stage --help".`,
    );
  } catch (error) {
    if (error instanceof CommandError) {
      output.error(`[recoil-stage] ${error.message}`);
      return error.exitCode;
    }
    output.error(`[recoil-stage] "${name}" failed unexpectedly.`, error);
    return command?.unexpectedErrorExitCode ?? USAGE_EXIT_CODE;
  }
}
