import { findUp, readJson } from '../files';
import { CommandError } from './command';

/** Returns the range that the nearest package.json gives for `name`. */
function findDeclaredRange(root: string, name: string): string | undefined {
  const file = findUp(root, 'package.json');
  const manifest = file ? readJson<Record<string, Record<string, string>>>(file) : {};
  if (!manifest)
    throw new CommandError(`${file} is not valid JSON. Fix it first. No file was changed.`);
  return manifest.dependencies?.[name] ?? manifest.devDependencies?.[name];
}

export const hasDependency = (root: string, name: string): boolean =>
  findDeclaredRange(root, name) !== undefined;

export function findInstalledVersion(root: string, name: string): string | undefined {
  const file = findUp(root, `node_modules/${name}/package.json`);
  return file && (readJson<{ version?: string }>(file)?.version ?? '');
}

/**
 * Whether the version of `name` is known to precede `major.minor`. Without `node_modules`, as under
 * Yarn Plug'n'Play, the version is the start of the declared range.
 */
export function isVersionBelow(root: string, name: string, major: number, minor = 0): boolean {
  const version = findInstalledVersion(root, name) ?? findDeclaredRange(root, name) ?? '';
  // Storybook's canary releases are numbered 0.0.0.
  const [, actualMajor, actualMinor] = (/^[~^]?([1-9]\d*)(?:\.(\d+))?/.exec(version) ?? []).map(
    Number,
  );
  return actualMajor < major || (actualMajor === major && actualMinor < minor);
}
