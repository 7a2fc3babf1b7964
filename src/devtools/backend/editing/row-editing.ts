import type { Inspector, NodeInfo, Stage } from '../../../stage';
import { getMockDescriptor } from '../../../fixtures';
import type { RowEditing } from '../../protocol';
import { describeError } from '../values/preview';
import { describeBlockedRequests } from './blocked';
import { describeEditable } from './editable';
import { getEditableErrorFields } from './errors';
import { canGenerate } from './generating';
import { describeValidationErrors } from './validation';
import { createRootCursor } from './node-type';

const MAX_MESSAGE_LENGTH = 2000;
const MAX_LISTED_COUNT = 3;
const MAX_NAME_LENGTH = 60;

/** The dependencies that each selector had before it was edited, per stage. */
const dependenciesBeforeEdit = new WeakMap<Inspector, Map<string, readonly string[]>>();

function describeRowError(thrown: unknown): RowEditing['error'] {
  const fields = getEditableErrorFields(thrown);
  const status = fields?.status;
  return {
    ...describeError(thrown, MAX_MESSAGE_LENGTH),
    status: typeof status === 'number' || typeof status === 'string' ? String(status) : undefined,
    fields: fields && Object.keys(fields).length,
  };
}

/** Describes a derived selector whose value is fixed by an edit, so it ignores its dependencies. */
function describeFrozenSelector(
  report: NodeInfo,
  isOverridden: boolean,
  inspector: Inspector,
): RowEditing['frozen'] {
  const { id, kind, method, loadable, source, dependencies } = report;
  if (kind !== 'selector' || method) return undefined;
  const known = dependenciesBeforeEdit.get(inspector) ?? new Map<string, readonly string[]>();
  dependenciesBeforeEdit.set(inspector, known);
  if (loadable && source !== 'mock') known.set(id, dependencies);
  if (!isOverridden) return undefined;

  const reads = known.get(id);
  // After a reload the getter has not run. Only `async` or a fixture entry identifies a query.
  const isDerived = reads ? reads.length > 0 : !report.async && !inspector.details(id)?.inherited;
  if (!isDerived) return undefined;
  // A family is listed once, with the id of its first member.
  const idsByName = new Map<string, string>();
  for (const read of reads ?? []) {
    const name = inspector.node(read)?.family ?? read;
    if (!idsByName.has(name)) idsByName.set(name, read);
  }
  const listed = [...idsByName].slice(0, MAX_LISTED_COUNT);
  return {
    reads: listed.map(([name]) => name.slice(0, MAX_NAME_LENGTH)),
    readIds: listed.map(([, read]) => read),
    more: idsByName.size - listed.length,
  };
}

/** Returns the editing-related fields of a node's row. */
export function describeRowEditing(
  report: NodeInfo,
  isEdited: boolean,
  stage: Stage,
  inspector: Inspector,
): RowEditing {
  const { id, name, loadable, method, isFake } = report;
  const hasValue = loadable?.state === 'hasValue';
  const cursor = createRootCursor(report, hasValue ? loadable.contents : undefined, inspector);
  const descriptor = isEdited ? getMockDescriptor(inspector.details(id)?.mockValue) : undefined;
  const delay = descriptor?.kind === 'delayed' ? descriptor.ms : undefined;
  const isOverridden = isEdited && hasValue && report.source === 'mock' && delay === undefined;
  return {
    ...(hasValue && (isFake ? { editor: { type: 'structure' } } : describeEditable(cursor))),
    error: loadable?.state === 'hasError' ? describeRowError(loadable.contents) : undefined,
    validationErrors:
      isEdited && hasValue && !isFake ? describeValidationErrors(cursor, name) : undefined,
    blocked: report.blocked ? describeBlockedRequests(name, stage) : undefined,
    canGenerate: (!isFake && canGenerate(cursor)) || undefined,
    delay,
    frozen: describeFrozenSelector(report, isOverridden, inspector),
    isFake: isFake || undefined,
    [report.request ? 'request' : 'method']: method && { calls: method.calls },
  };
}
