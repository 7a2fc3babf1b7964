import { createErrorMock } from '../../../fixtures';
import type { NodeInfo } from '../../../stage';
import { isError } from '../../../values';
import type { ValueLocation } from '../../protocol';
import type { CommandContext } from '../features/feature';
import { CommandError } from '../command-error';
import { ERROR_TYPE, cloneErrorWithFields, getEditableErrorFields } from './errors';
import { createRootCursor } from './node-type';
import { ValueCursor } from './value-cursor';

/**
 * The target of an editing command: a cursor into a node's value or error, and a setter for the
 * root value.
 */
export interface EditTarget {
  report: NodeInfo;
  cursor: ValueCursor;
  write: (rootValue: unknown) => void;
}

/** A loading or failed node is edited starting from its last value. */
export function resolveEditTarget(
  { id, of, path = [] }: ValueLocation,
  { getNode: node, edits, inspector }: CommandContext,
): EditTarget {
  const report = node(id);
  const { name, loadable } = report;
  if (of !== 'error') {
    const cursor = createRootCursor(report, edits.findLastValue(report)?.contents, inspector).at(
      path,
    );
    return { report, cursor, write: (rootValue) => edits.setValue(name, rootValue) };
  }
  const error: unknown = loadable?.state === 'hasError' ? loadable.contents : undefined;
  const fields = getEditableErrorFields(error);
  if (!fields) throw new CommandError(`${name} no longer has an error with fields.`);
  return {
    report,
    cursor: ValueCursor.root(fields, isError(error) ? ERROR_TYPE : undefined).at(path),
    write: (rootValue) =>
      edits.applyEdit([
        name,
        createErrorMock(cloneErrorWithFields(error, rootValue as typeof fields)),
      ]),
  };
}
