import * as fs from 'node:fs/promises';
import { join } from 'node:path';
import { getFixtureFileName, type WriteResult } from '../devtools/protocol';
import { collectEntries, type Fixture } from '../fixtures';
import { MAX_BYTES, stringifyFixture } from '../fixtures/serialization';
import { parseFixture } from '../stage';
import { writeAtomically } from './write-atomically';

/**
 * Saves a fixture file in `directory`, and returns its absolute path. `name` and `text` may be
 * untrusted: the file name is derived here, and `text` is parsed and serialized again.
 */
export async function writeFixtureFile(
  directory: string,
  name: string,
  text: string,
  replace: boolean,
): Promise<WriteResult> {
  const fixture = parseFixture(text);
  const path = join(directory, getFixtureFileName(name));
  if (await writeAtomically(path, stringifyFixture(fixture), replace))
    return { status: 'saved', path };
  return { status: 'exists', path, lost: await findLostEntries(path, fixture) };
}

/**
 * Returns the entry names in `file` that `replacement` lacks, or `undefined` if `file` is not a
 * regular fixture file.
 */
async function findLostEntries(file: string, replacement: Fixture): Promise<string[] | undefined> {
  const getEntryNames = (fixture: Fixture): Set<string> =>
    new Set(collectEntries(fixture).map(({ name }) => name));
  try {
    const stats = await fs.lstat(file);
    if (!stats.isFile() || stats.size > MAX_BYTES) return undefined;
    const replacementNames = getEntryNames(replacement);
    return [...getEntryNames(parseFixture(await fs.readFile(file)))].filter(
      (name) => !replacementNames.has(name),
    );
  } catch {
    return undefined;
  }
}
