import { watch, type FSWatcher } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { Worker } from 'node:worker_threads';
import { getDistPath } from '../dist-path';
import { getRealPath } from '../files';
import type { WatchableResult } from './extract';
import type { ExtractionResult, ExtractionRequest } from './request';

/** The compiler can hang on a pathological type. */
const TIMEOUT_MINUTES = 5;

/** Saving a file or switching branches emits a burst of events. */
const DEBOUNCE_MS = 100;

/** Each extraction runs in a new worker, which releases the compiler's memory when it exits. */
function extractInWorker(request: ExtractionRequest): Promise<WatchableResult> {
  return new Promise((resolve) => {
    const handleFailure = (cause: string): void =>
      resolve({ note: `Reading them failed: ${cause}`, directories: [request.root] });
    const worker = new Worker(getDistPath('worker.js'), { workerData: request, execArgv: [] });
    const timer = setTimeout(() => {
      handleFailure(`it took over ${TIMEOUT_MINUTES} minutes.`);
      void worker.terminate();
    }, TIMEOUT_MINUTES * 60_000);
    worker.once('message', resolve);
    worker.once('error', (error: Error) => handleFailure(error.message));
    worker.once('exit', () => {
      clearTimeout(timer);
      handleFailure('the compiler stopped.');
    });
  });
}

const getWarning = ({ types, note }: ExtractionResult): string | undefined =>
  types ? note : `No types were read, so shapes are taken from live values. ${note}`;

/** A project's types for a process that must stay responsive: a dev server or a test runner. */
export class TypesSource {
  #result: Promise<WatchableResult> | undefined;
  #isStale = false;
  #latestResult: ExtractionResult | undefined;
  readonly #importListeners: (() => void)[] = [];
  /** The real path of the directory that module ids are relative to. */
  readonly root: string;

  constructor(private readonly request: ExtractionRequest) {
    this.root = getRealPath(request.root);
  }

  /** Returns the result for the latest sources. Never rejects, and logs each warning once. */
  async getResult(): Promise<ExtractionResult> {
    const { types, note, imports } = await this.#read();
    return { types, note, imports };
  }

  /** Like `getResult`, but waits only for the first extraction, so that no rebuild is delayed. */
  async getLatestResult(): Promise<ExtractionResult> {
    return this.#latestResult ?? this.getResult();
  }

  /** Calls `listener` whenever an extraction after the first has different `imports`. */
  onImportsChange(listener: () => void): void {
    this.#importListeners.push(listener);
  }

  /** Marks the result as stale. If the change does not affect types, the disk cache is hit. */
  invalidate(): void {
    this.#isStale = true;
  }

  #read(): Promise<WatchableResult> {
    if (this.#result && !this.#isStale) return this.#result;
    this.#isStale = false;
    const runExtraction = async (): Promise<WatchableResult> =>
      this.#report(await extractInWorker(this.request));
    return (this.#result = this.#result?.then(runExtraction) ?? runExtraction());
  }

  #report(result: WatchableResult): WatchableResult {
    const note = getWarning(result);
    const previous = this.#latestResult;
    this.#latestResult = result;
    if (note && note !== (previous && getWarning(previous))) console.warn(`[recoil-stage] ${note}`);
    if (previous && !isDeepStrictEqual(previous.imports, result.imports)) {
      for (const listener of this.#importListeners) listener();
    }
    return result;
  }

  /**
   * Calls `listener` now and after each relevant edit. A bundler's watcher is not enough, because
   * type-only files are never bundled.
   */
  subscribe(listener: (result: ExtractionResult) => void): void {
    const watchers = new Map<string, FSWatcher | undefined>();
    let timer: NodeJS.Timeout | undefined;
    let isReading = false;
    let last: string | undefined;

    const updateResult = async (): Promise<void> => {
      if (isReading) return;
      isReading = true;
      const { directories, types, note } = await this.#read();
      isReading = false;
      // A directory that was deleted and recreated needs a new watcher, so all watchers are
      // replaced.
      const old = [...watchers.values()];
      const isNew = directories.some((directory) => !watchers.has(directory));
      for (const directory of new Set([...watchers.keys(), ...directories])) {
        watchers.set(directory, watchDirectory(directory, onEvent));
      }
      for (const watcher of old) watcher?.close();

      const text = JSON.stringify({ types, note });
      if (text !== last) listener({ types, note });
      last = text;
      // An edit in a newly watched directory may have been missed.
      if (isNew && types) this.invalidate();
      if (this.#isStale) void updateResult();
    };
    const onEvent = (): void => {
      this.invalidate();
      clearTimeout(timer);
      timer = setTimeout(() => void updateResult(), DEBOUNCE_MS).unref();
    };
    void updateResult();
  }
}

/**
 * Matches a source, config or lock file, or a name without an extension, which may be a directory.
 */
export const canAffectTypes = (path: string): boolean =>
  /\.(?:[cm]?[jt]sx?|json|lock|yaml)$|(?:^|[\\/])[^.\\/]+$/.test(path);

function watchDirectory(directory: string, onEvent: () => void): FSWatcher | undefined {
  try {
    const watcher = watch(directory, { persistent: false }, (_, name) => {
      if (!name || canAffectTypes(name)) onEvent();
    });
    return watcher.on('error', () => watcher.close());
  } catch {
    // The directory was deleted, or the system is out of watchers. A restart extracts the types
    // again.
    return undefined;
  }
}
