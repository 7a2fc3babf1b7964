import type { TypesFile } from '../../schema';
import { getLineNumber } from './compiler/syntax';
import { getRelativePath } from '../files';
import type { Project } from './project/projects';
import type { CompiledProject } from './project/search';

/** The diagnostic codes for a missing name, module or export. */
const NOT_FOUND_CODES = [2304, 2305, 2307, 2503, 2552, 2614, 2694, 2724, 2792, 7016];

/** Type-checking a file is slow, and only the first error is shown. */
const MAX_CHECKED_FILES = 3;

/**
 * Summarizes the compiler errors that may have left types unresolved. Other errors are left to
 * `tsc`.
 */
export function describeCompilerErrors(
  projects: Project[],
  compiled: CompiledProject[],
  { unread }: TypesFile,
  root: string,
): string | undefined {
  const unresolved = unread.filter(({ reason }) => reason.includes('did not resolve'));
  const checkedFiles = [...new Set(unresolved.map(({ file }) => file))].slice(0, MAX_CHECKED_FILES);
  const inConfigs = projects.flatMap(({ file, config }) =>
    config.errors.map((text) => `${getRelativePath(root, file)}: ${text}`),
  );
  const inSources = compiled.flatMap(({ syntax: { program }, files }) =>
    files.flatMap((file) => {
      const path = getRelativePath(root, file.fileName);
      const missing = checkedFiles.includes(path) ? program.getTypeErrors(file) : [];
      return [
        ...program.getSyntaxErrors(file),
        ...missing.filter(({ code }) => NOT_FOUND_CODES.includes(code)),
      ].map(({ position, text }) => `${path}:${getLineNumber(file, position)}: ${text}`);
    }),
  );
  const [first, ...others] = [...inSources, ...inConfigs];
  const where = unresolved[0] && `${unresolved[0].file}:${unresolved[0].line}`;
  const cause = first ?? (where && `${where}: The type of "${unresolved[0].key}" did not resolve.`);
  if (!cause) return undefined;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return `The project has errors, so some types may be incomplete. All others were read. ${cause}${more}`;
}
