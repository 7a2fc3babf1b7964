import type { NodeInfo } from '../../../stage';
import { hasWarning, type Row, type ValueSource } from '../../protocol';
import { describeRowEditing } from '../editing/row-editing';
import type { StageSession } from '../stage-session';
import { previewValue } from '../values/preview';

/** Longer names are unusable in a tooltip or a screen reader. */
const MAX_NAME_LENGTH = 1000;
const STATES = { hasValue: 'value', loading: 'loading', hasError: 'error' } as const;

export interface RowMetadata {
  revision: number;
  label: string | undefined;
  edited: boolean;
  /** The node's mock restores an earlier write by the app. */
  isWriteMock: boolean;
}

export function createRow(
  report: NodeInfo,
  metadata: RowMetadata,
  { stage, inspector, options }: StageSession,
): Row {
  const { id, name, kind, loadable, source, replaced } = report;
  const isFamily = kind === 'family';
  const nearest = report.unused && kind === 'unknown' ? inspector.findNearestName(name) : undefined;
  const isUnusedWarning = report.unused && (!report.isUnusedFileEntry || nearest !== undefined);
  const row: Row = {
    id,
    name: name.length > MAX_NAME_LENGTH ? (metadata.label ?? name) : name,
    label: metadata.label,
    kind: isFamily ? 'unknown' : kind,
    family: isFamily ? name : report.family,
    wholeFamily: toFlag(isFamily),
    root: report.root || undefined,
    state: loadable ? STATES[loadable.state] : 'unread',
    source: getValueSource(report, metadata),
    preview: loadable && loadable.state !== 'loading' ? previewValue(loadable.contents) : '',
    ...describeRowEditing(report, metadata.edited, stage, inspector),
    revision: metadata.revision,
    edited: toFlag(metadata.edited),
    restorable: toFlag(
      metadata.edited || source === 'mock' || (source === 'write' && !options.isRunningApp),
    ),
    replaced: toFlag(replaced && kind === 'selector'),
    held: toFlag(replaced && loadable?.state === 'loading'),
    unused: isUnusedWarning ? { nearest } : undefined,
    isUnmocked: toFlag(report.isUnmocked && !options.isRunningApp),
    untyped: toFlag(!!report.isUntyped),
  };
  return { ...row, idle: toFlag(isIdle(report, row)) };
}

/** A suspended component is not subscribed, so a loading member is never idle. */
function isIdle(
  { family, isWatched, hasOwnEntry, replaced, loadable, isUnusedFileEntry }: NodeInfo,
  row: Row,
): boolean {
  if (isUnusedFileEntry) return !hasWarning(row);
  if (family === undefined || isWatched !== false || hasOwnEntry || hasWarning(row)) return false;
  // An entry that yields `undefined` may have crashed the component that read it.
  if (replaced && loadable?.state === 'hasValue' && loadable.contents === undefined) return false;
  return row.state === 'value' || row.state === 'unread';
}

function getValueSource(
  { source, isGenerated }: NodeInfo,
  { edited, isWriteMock }: RowMetadata,
): ValueSource {
  if (source === 'write' || source === 'effect') return 'app';
  if (source === 'fixture' && isGenerated) return 'generated';
  if (source !== 'mock') return source;
  if (edited) return 'edit';
  // Other mocks come from a play function or a Control.
  return isWriteMock ? 'app' : 'fixture';
}

/** Returns `undefined` for false, which JSON omits. */
function toFlag(on: boolean): true | undefined {
  return on || undefined;
}
