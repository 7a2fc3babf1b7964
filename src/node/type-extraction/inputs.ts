import { posix } from 'node:path';
import {
  getFileStamp,
  hashText,
  readDirectory,
  isInstalled,
  isSourceDirectory,
  readText,
  joinPath,
} from '../files';
import {
  createDefinitionFilter,
  findClassHeritage,
  hasGlobalDeclarations,
  mayDeclareComponents,
  mayGenerateProps,
  maySendRequests,
} from './project/candidates';
import { findImportSpecifiers } from './project/imports';

/** The inputs of an extraction, in a form that can be checked without the compiler. */
export interface Inputs {
  /** The stamp of each file that was compiled, and of each config and manifest. */
  files: Record<string, string>;
  /** The stamp and `hashScanResult` of each source that was scanned as text but not compiled. */
  scanned: Record<string, [stamp: string, scanHash: string]>;
  /** A hash of each directory's listing, which detects added files. */
  directories: Record<string, string>;
  factories: string[];
}

/** Files that change when packages are installed or removed. */
const INSTALL_STATE_FILES = [
  'package.json',
  'package-lock.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'node_modules/.package-lock.json',
];

function hashDirectoryListing(directory: string): string {
  const isSource = (name: string): boolean => /\.[cm]?[jt]sx?$|^tsconfig/.test(name);
  const entries = readDirectory(directory).filter(
    (entry) => isSourceDirectory(entry) || isSource(entry.name),
  );
  // Vite writes a temporary copy of its config beside the original.
  const names = entries.map(({ name }) => name).filter((name) => !name.includes('.timestamp-'));
  return hashText(names.sort().join('/'));
}

/** Hashes everything that extraction reads from a file that it does not compile. */
function hashScanResult(text: string, file: string, mayDefine: (text: string) => boolean): string {
  const scanners = [
    mayDefine,
    mayDeclareComponents,
    mayGenerateProps,
    maySendRequests,
    hasGlobalDeclarations,
    findClassHeritage,
    findImportSpecifiers,
  ];
  return hashText(JSON.stringify(scanners.map((scan) => scan(text, file))));
}

function withAncestors(directories: string[], isLast: (directory: string) => boolean): string[] {
  const all = new Set(directories);
  for (const directory of all) if (!isLast(directory)) all.add(posix.dirname(directory));
  return [...all];
}

export interface UsedInputs {
  /** The configs, the compiler's manifest and the files that were compiled. */
  files: string[];
  /** The text of every source of the app. */
  sources: Map<string, string>;
  /** The project's root directory and the directories of its configs. */
  roots: string[];
  factories: string[];
  since: number;
}

export function recordInputs({ files, sources, roots, factories, since }: UsedInputs): Inputs {
  const records = withAncestors(roots, () => false).flatMap((directory) =>
    INSTALL_STATE_FILES.map((name) => joinPath(directory, name)),
  );
  const compiled = new Set([...files, ...records]);
  const mayDefine = createDefinitionFilter(factories);
  const scanned = [...sources].filter(([file]) => !compiled.has(file));
  const own = [...sources.keys(), ...files].filter((file) => !isInstalled(file));
  const isInside = (directory: string): boolean =>
    roots.some((root) => directory.startsWith(`${root}/`));
  const directories = withAncestors(
    [...roots, ...own.map(posix.dirname)],
    (each) => !isInside(each),
  );
  return {
    files: Object.fromEntries([...compiled].map((file) => [file, getFileStamp(file, since)])),
    scanned: Object.fromEntries(
      scanned.map(([file, text]) => [
        file,
        [getFileStamp(file, since), hashScanResult(text, file, mayDefine)],
      ]),
    ),
    directories: Object.fromEntries(
      directories.map((directory) => [directory, hashDirectoryListing(directory)]),
    ),
    factories,
  };
}

/** Whether a new extraction would give the same result. */
export function isCurrent({ files, scanned, directories, factories }: Inputs): boolean {
  const mayDefine = createDefinitionFilter(factories);
  return (
    Object.entries(files).every(([file, stamp]) => getFileStamp(file) === stamp) &&
    Object.entries(directories).every(
      ([directory, listing]) => hashDirectoryListing(directory) === listing,
    ) &&
    Object.entries(scanned).every(
      ([file, [stamp, scanHash]]) =>
        getFileStamp(file) === stamp ||
        hashScanResult(readText(file) ?? '', file, mayDefine) === scanHash,
    )
  );
}
