import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findUp, getFileStamp, hashText, readJson } from '../files';
import { writeAtomically } from '../write-atomically';
import { isCurrent, type Inputs } from './inputs';
import type { ExtractionResult } from './request';

export interface CacheEntry {
  result: ExtractionResult;
  inputs: Inputs;
}

interface CacheFile extends CacheEntry {
  /** Identifies the build of this package that wrote the file. */
  reader: string;
}

const getExtractorStamp = (): string => getFileStamp(fileURLToPath(import.meta.url));

/** Returns the cache file for `cacheKey` in the project at `root`. */
export function getCachePath(root: string, cacheKey: unknown): string {
  const directory = dirname(findUp(root, 'package.json') ?? join(root, 'package.json'));
  const name = hashText(JSON.stringify([root, cacheKey, import.meta.url]));
  return join(directory, 'node_modules/.cache/recoil-stage', `types-${name}.json`);
}

export function readCache(file: string): CacheEntry | undefined {
  const cached = readJson<CacheFile | null>(file);
  try {
    const isValid = cached?.reader === getExtractorStamp() && !!cached.result.types;
    return isValid && isCurrent(cached.inputs) ? cached : undefined;
  } catch {
    // The file is valid JSON with missing or malformed keys. It is overwritten like any stale entry.
    return undefined;
  }
}

export async function writeCache(file: string, cached: CacheEntry): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeAtomically(file, JSON.stringify({ ...cached, reader: getExtractorStamp() }), true);
  } catch {
    // In a read-only directory, the types are extracted on every run.
  }
}
