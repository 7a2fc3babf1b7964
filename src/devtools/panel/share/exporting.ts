import type { Command, CommandResult } from '../../protocol';
import type { Session } from '../session/session';
import { formatCount } from '../ui/messages';
import { copyText, downloadText, readAsBase64 } from './browser-io';

/** The scope to export and the name of the resulting fixture. */
export type ExportOptions = Pick<Extract<Command, { type: 'export' }>, 'name' | 'scope'>;

/** The backend enforces the same limit, but only after the whole file has been read and sent. */
const MAX_FILE_SIZE_MB = 20;

const countEntries = (entries: number): string => formatCount(entries, 'entry', 'entries');

export async function exportFixture(
  format: 'source' | 'file',
  session: Session,
  options: ExportOptions,
): Promise<CommandResult<'export'>> {
  const result = await session.requestOrThrow({ type: 'export', format, ...options });
  if (result.entries > 0) return result;
  const scopeLabel = options.scope === 'edits' ? 'edits' : 'state';
  throw new Error(`This story has no ${scopeLabel} to export.`);
}

export async function copySource(session: Session, options: ExportOptions): Promise<string> {
  const { text, entries } = await exportFixture('source', session, options);
  await copyText(text);
  return `Copied ${countEntries(entries)}.`;
}

export async function downloadFixture(session: Session, options: ExportOptions): Promise<string> {
  const { text, fileName } = await exportFixture('file', session, options);
  downloadText(fileName, text);
  return `Downloaded ${fileName}.`;
}

/** Imports `file` as the value of row `into`, or by its names if it is a fixture file or `into` is undefined. */
export async function loadFile(
  session: Session,
  file: File,
  into?: string,
): Promise<{ message: string; warnings: string[] }> {
  const fileName = file.name;
  if (file.size > MAX_FILE_SIZE_MB * 2 ** 20) {
    throw new Error(
      `${fileName} is larger than ${MAX_FILE_SIZE_MB} MB, the limit for a fixture file.`,
    );
  }
  const base64 = await readAsBase64(file);
  const result = await session.requestOrThrow({
    type: 'import',
    fileName,
    base64,
    into,
  });
  const { entries, warnings = [] } = result;
  const row = result.into === undefined ? undefined : session.rows.getRow(result.into)?.get();
  const message = row
    ? `Loaded ${fileName} into ${row.label ?? row.name}.`
    : `Loaded ${countEntries(entries)} from ${fileName}.`;
  return { message, warnings };
}
