import type { TypesFile } from '../../schema';

/** Plain JSON, because it is sent to a worker and is part of the cache key. */
export interface ExtractionRequest {
  /** The project's root directory. Paths in the types file are relative to it. */
  root: string;
  /** The directory where the search for a config starts. Defaults to `root`. */
  from?: string;
  /** The configs to read, instead of the nearest `tsconfig.json`. */
  projects?: string[];
  /** Story or test files, which are read even if no config includes them. */
  extras?: { directory: string; pattern: string }[];
  /**
   * Skips components unless a test can use their props. Reading them compiles the whole app, and
   * again after every edit.
   */
  isForTests?: boolean;
}

/** A module that declares a class which generated values need, or a value library. */
export interface ModuleImport {
  /** The module's id, or the library's name. */
  id: string;
  /** An absolute path, or the library's name. */
  specifier: string;
  /** A file to resolve `specifier` from. */
  importer: string;
  /** The ids of the modules whose nodes, props or requests need this module. */
  dependentIds: string[];
}

/** `note` is a warning for the terminal. Without `types`, it is the reason that there are none. */
export interface ExtractionResult {
  types?: TypesFile;
  note?: string;
  /** For the bundler only, since it holds absolute paths. */
  imports?: ModuleImport[];
}

/** The `note` of a project without a config. It names no path, so a static Storybook may show it. */
export const JAVASCRIPT_PROJECT_NOTE =
  'There is no tsconfig.json in the project directory or above it, so this is treated as a JavaScript project.';
