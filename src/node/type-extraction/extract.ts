import { dirname } from 'node:path';
import { getCachePath, readCache, writeCache } from './cache';
import { findCompiler } from './compiler/load';
import { getRealPath } from '../files';
import { findEntryPoints } from './project/configs';
import { extractUncached } from './extract-uncached';
import type { ExtractionResult, ExtractionRequest } from './request';
import { TypesUnavailableError } from './unavailable';

export interface WatchableResult extends ExtractionResult {
  /** The directories in which an edit could change the result. */
  directories: string[];
}

/** Extracts a project's types in this thread. A cache hit loads no compiler. */
export async function extractTypes(request: ExtractionRequest): Promise<WatchableResult> {
  const root = getRealPath(request.root);
  try {
    const start = findEntryPoints({ ...request, root });
    const compiler = findCompiler([dirname(start.configs[0]), root]);
    const file = getCachePath(root, [
      request.projects,
      request.extras,
      start.configs,
      start.needsComponents,
      compiler,
    ]);
    let cached = readCache(file);
    if (!cached) await writeCache(file, (cached = await extractUncached(root, start, compiler)));
    return { ...cached.result, directories: Object.keys(cached.inputs.directories) };
  } catch (error) {
    if (error instanceof TypesUnavailableError) return { note: error.message, directories: [root] };
    throw error;
  }
}
