import { accessSync, constants, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { getRelativePath } from '../files';
import { loadPrettier } from '../prettier';
import { CommandError, type Output } from './command';

export interface FileChange {
  file: string;
  text: string;
  /** The present text of a file that is edited. Absent for a new file. */
  previousText?: string;
}

export interface Plan {
  changes: FileChange[];
  /** What the user must know or do. */
  notes: string[];
}

/** Formats a new file with the project's Prettier, if it has Prettier and a config for it. */
export async function formatNewFile(file: string, text: string): Promise<FileChange> {
  try {
    const prettier = loadPrettier(file);
    const options = await prettier?.resolveConfig(file, { editorconfig: true });
    return {
      file,
      text: options ? await prettier!.format(text, { ...options, filepath: file }) : text,
    };
  } catch {
    return { file, text };
  }
}

/** Writes all of `changes` or, after an error, none. */
function writeChanges(changes: FileChange[]): void {
  const rollbacks: (() => void)[] = [];
  try {
    for (const { file, text, previousText } of changes) {
      if (previousText !== undefined) {
        accessSync(file, constants.W_OK);
        rollbacks.push(() => writeFileSync(file, previousText));
      } else {
        const createdDirectory = mkdirSync(dirname(file), { recursive: true });
        if (existsSync(file)) throw new Error(`${file} already exists`);
        rollbacks.push(() => rmSync(createdDirectory ?? file, { recursive: true, force: true }));
      }
      writeFileSync(file, text);
    }
  } catch (error) {
    rollbacks.reverse().forEach((rollback) => rollback());
    throw new CommandError(
      `No file was changed, because writing failed: ${(error as Error).message}`,
    );
  }
}

export function applyChanges(
  changes: FileChange[],
  { root, output, isDryRun }: { root: string; output: Output; isDryRun?: boolean },
): void {
  if (!isDryRun) writeChanges(changes);
  const [create, update] = isDryRun ? ['Would create', 'Would update'] : ['Created', 'Updated'];
  for (const { file, previousText } of changes) {
    output.log(`${previousText === undefined ? create : update} ${getRelativePath(root, file)}`);
  }
}
