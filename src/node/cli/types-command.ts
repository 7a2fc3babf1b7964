import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { TypesFile } from '../../schema';
import { getRealPath, readJson, readText } from '../files';
import { extractTypes, formatReport, printTypes } from '../type-extraction';
import { writeAtomically } from '../write-atomically';
import {
  CommandError,
  createUsageError,
  parseArguments,
  type Command,
  type Output,
} from './command';

const HELP = `Usage: recoil-stage types [options]

Reads the types of the app's atoms and selectors with the app's own TypeScript,
for registerTypes() from recoil-stage/fixtures.

Options:
  -o, --out <file>      The file to write. Without it, only the report is printed.
  -p, --project <path>  A tsconfig file or its directory. May be given more than once.
                        Default: the nearest tsconfig.json.
      --check           Write nothing, and fail if the file is missing or out of date.
  -h, --help            Show this text.

Exit codes:
  0  Done. Nodes that could not be read are listed, and are no failure.
  1  With --check: the file is missing or out of date.
  2  The arguments are wrong, or the file cannot be written.
  3  No types could be read: there is no config, no usable TypeScript or no node.`;

const EXIT = { done: 0, outOfDate: 1, misuse: 2, noTypes: 3 };

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  project: { type: 'string', short: 'p', multiple: true },
  check: { type: 'boolean' },
} as const;

function parseTypesArguments(args: string[]): {
  out?: string;
  project?: string[];
  check?: boolean;
} {
  const { values, positionals } = parseArguments('types', args, OPTIONS);
  if (positionals.length > 0)
    throw createUsageError('types', `"${positionals[0]}" belongs to no option.`);
  if (values.out === '') throw createUsageError('types', '--out needs the name of a file.');
  if (values.check && !values.out)
    throw createUsageError('types', '--check needs --out, the file to check.');
  return values;
}

/** Compares parsed content, so that a formatter may rewrite `file`. */
const isUpToDate = (file: string, types: TypesFile): boolean =>
  isDeepStrictEqual(readJson(file), types);

async function writeTypesFile(file: string, out: string, types: TypesFile): Promise<void> {
  const existing = readText(file)?.trim();
  if (existing && existing !== '{}' && !existing.includes('"recoilStageTypes"')) {
    throw new CommandError(`${out} is not a types file, and was left as it is.`, EXIT.misuse);
  }
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeAtomically(getRealPath(file), printTypes(types), true);
  } catch (error) {
    throw new CommandError(`${out} could not be written: ${(error as Error).message}`, EXIT.misuse);
  }
}

async function runTypes(args: string[], root: string, output: Output): Promise<void> {
  const { out, project, check } = parseTypesArguments(args);
  const projects = project?.map((path) => resolve(root, path));
  const { types, note } = await extractTypes({ root, projects });
  if (!types) throw new CommandError(`No types were read. ${note}`, EXIT.noTypes);
  if (note) output.error(`[recoil-stage] ${note}`);
  if (types.nodes.length + types.unread.length === 0) {
    const hint = 'If the app has a config of its own, name it with --project.';
    throw new CommandError(`No atom or selector was found. ${hint}`, EXIT.noTypes);
  }
  output.log(formatReport(types));
  if (!out) return;

  const file = resolve(root, out);
  if (isUpToDate(file, types)) return output.log(`${out} is up to date.`);
  if (check) {
    const state = readText(file) === undefined ? 'missing' : 'out of date';
    throw new CommandError(`${out} is ${state}. Run this again without --check.`, EXIT.outOfDate);
  }
  await writeTypesFile(file, out, types);
  output.log(`Wrote ${out}.`);
}

export const typesCommand: Command = {
  summary: "Write the types of the app's atoms and selectors to a file.",
  help: HELP,
  unexpectedErrorExitCode: EXIT.noTypes,
  run: (args, { root, output }) => runTypes(args, root, output).then(() => EXIT.done),
};
