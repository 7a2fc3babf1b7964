import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const RETRY_DELAYS_MS = [10, 50, 200, 750];

/**
 * Writes through a temporary file, preserving the permissions of an existing file. Returns false if
 * `file` exists and `replace` is false.
 */
export async function writeAtomically(
  file: string,
  content: string,
  replace: boolean,
): Promise<boolean> {
  const temporaryFile = join(dirname(file), `.${randomUUID()}.tmp`);
  try {
    const existingStats = await fs.lstat(file).catch(() => undefined);
    const mode = existingStats?.isFile() ? existingStats.mode & 0o777 : undefined;
    await fs.writeFile(temporaryFile, content, { flag: 'wx', flush: true, mode });
    // The umask may have narrowed the mode passed to `writeFile`.
    if (mode !== undefined) await fs.chmod(temporaryFile, mode);
    await (replace ? renameWithRetry(temporaryFile, file) : linkIfAbsent(temporaryFile, file));
    return true;
  } catch (error) {
    if (!replace && isAlreadyExistsError(error)) return false;
    throw error;
  } finally {
    await fs.rm(temporaryFile, { force: true });
  }
}

/** Windows rejects a rename while another process, such as a file watcher, has `to` open. */
async function renameWithRetry(from: string, to: string): Promise<void> {
  for (const delayMs of RETRY_DELAYS_MS) {
    try {
      return await fs.rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code!))
        throw error;
      await setTimeout(delayMs);
    }
  }
  await fs.rename(from, to);
}

async function linkIfAbsent(temporaryFile: string, file: string): Promise<void> {
  try {
    await fs.link(temporaryFile, file);
  } catch (error) {
    if (isAlreadyExistsError(error)) throw error;
    // Some file systems have no hard links.
    await fs.copyFile(temporaryFile, file, fs.constants.COPYFILE_EXCL);
  }
}

function isAlreadyExistsError(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'EEXIST';
}
