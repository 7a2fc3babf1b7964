import type { NodeInfo } from '../../../stage';
import { coerceToSchema } from '../../../schema';
import type {
  Command,
  EditingCommand,
  Operation,
  CommandTarget,
  ValueLocation,
} from '../../protocol';
import { ID_FIELD } from '../editing/id-lists';
import { MemberGenerator } from '../editing/member-generator';
import { findUpstreamLocation } from '../editing/upstream';
import { getNodeDetails, getFieldDetails, getSuggestedValues } from '../editing/details';
import { getExpandablePaths, findInValue } from '../editing/find';
import { parseInput } from '../editing/inputs';
import {
  applyOperation,
  setCursorValue,
  type OperationResult,
  type RemovedValues,
} from '../editing/operations';
import { buildValueTree } from '../editing/value-tree';
import { getComponentReaders } from '../editing/readers';
import { resolveEditTarget, type EditTarget } from '../editing/edit-target';
import { EditorTextStore } from '../editing/editor-text-store';
import { CommandError } from '../command-error';
import type { CommandContext, Feature } from './feature';

const READ_ONLY_COMMANDS: Command['type'][] = ['outline', 'find', 'read'];

/** These operations change the container of the value at their path. */
const ITEM_OPERATIONS: Operation['type'][] = ['duplicate', 'remove', 'move', 'rename'];

/** Whether `command` is typically sent once per keystroke. */
export function isKeystroke(command: Command): boolean {
  if (command.type === 'edit') return command.input.type !== 'toggle';
  // An expanded value requests its rows again after each keystroke.
  return (
    READ_ONLY_COMMANDS.includes(command.type) ||
    (command.type === 'switch' && command.message !== undefined)
  );
}

export function createEditingFeature(context: CommandContext): Feature<EditingCommand> {
  const { stage, inspector, edits, recordEdit } = context;
  const removedValuesByNode = new Map<string, RemovedValues>();
  const members = new MemberGenerator(context);
  let texts = new EditorTextStore();
  let typing: { mergeKey: unknown; location: ValueLocation } | undefined;

  function getTargetNodes(target: CommandTarget): NodeInfo[] {
    if ('id' in target) return [context.getNode(target.id)];
    return inspector.nodes().filter(({ family }) => family === target.family);
  }

  function runOperation({ report, cursor }: EditTarget, operation: Operation): OperationResult {
    if (operation.type === 'take') {
      const offers = getSuggestedValues(report, inspector);
      if (offers.has(operation.offer)) return { value: offers.get(operation.offer), path: [] };
      throw new CommandError(`${report.name} no longer has that value to offer.`);
    }
    const removedValues = removedValuesByNode.get(report.id) ?? new Map<string, unknown>();
    removedValuesByNode.set(report.id, removedValues);
    return applyOperation(cursor, operation, removedValues);
  }

  /** An edit of a derived selector goes upstream if possible, so that the selector keeps working. */
  function findEditLocation({ id, of, path = [] }: ValueLocation): ValueLocation {
    return (!of && findUpstreamLocation(context.getNode(id), path, inspector)) || { id, of, path };
  }

  function writeValue(
    { cursor, write }: EditTarget,
    rootValue: unknown,
    mergeKey: unknown,
    mayChangeIds: boolean,
  ): void {
    recordEdit({ mergeKey }, () => {
      if (mayChangeIds)
        members.writeWithMembers(cursor.root.value, rootValue, mergeKey, () => write(rootValue));
      else write(rootValue);
    });
  }

  return {
    commands: {
      read(location) {
        const { report, cursor } = resolveEditTarget(location, context);
        const text = texts.printValue(report.id, cursor.value);
        const isBlank = !location.of && !edits.findLastValue(report);
        return { ...text, ...(isBlank && { text: '' }), revision: context.getRevision(report) };
      },
      edit(command) {
        const { id, of, path, input, focusSessionId } = command;
        const mergeKey = isKeystroke(command) ? JSON.stringify([id, of, path, focusSessionId]) : {};
        // The first keystroke decides, because the edit may move or remove the selector's row.
        if (!typing || typing.mergeKey !== mergeKey || focusSessionId === undefined)
          typing = { mergeKey, location: findEditLocation(command) };
        const target = resolveEditTarget(typing.location, context);
        const { cursor } = target;
        let value = parseInput(input, cursor, texts.getReferenceTable(id, input));
        if (input.type === 'structure' && cursor.type) value = coerceToSchema(value, cursor.type);
        const key = cursor.link?.step;
        const mayChangeIds =
          input.type === 'structure' || typeof key !== 'string' || ID_FIELD.test(key);
        writeValue(target, setCursorValue(cursor, value).value, mergeKey, mayChangeIds);
      },
      operate(command) {
        const { path = [], operation } = command;
        const changedPath = ITEM_OPERATIONS.includes(operation.type) ? path.slice(0, -1) : path;
        const location =
          operation.type === 'take' ? command : findEditLocation({ ...command, path: changedPath });
        const { path: upstreamPath = [] } = location;
        const target = resolveEditTarget(
          { ...location, path: [...upstreamPath, ...path.slice(changedPath.length)] },
          context,
        );
        const result = runOperation(target, operation);
        writeValue(target, result.value, {}, true);
        return { path: [...changedPath, ...result.path.slice(upstreamPath.length)] };
      },
      outline: ({ id, of, ...request }) =>
        buildValueTree(resolveEditTarget({ id, of }, context).cursor, request),
      find: ({ id, of, path = [], text, asTree }) =>
        findInValue(resolveEditTarget({ id, of }, context).cursor, text, path, asTree),
      branches: (command) =>
        getExpandablePaths(resolveEditTarget(command, context).cursor, command.asTree),
      details(location) {
        const { report, cursor } = resolveEditTarget(location, context);
        return cursor.link ? getFieldDetails(cursor) : getNodeDetails(report, cursor, context);
      },
      readers: ({ id }) => getComponentReaders(context.getNode(id), inspector),
      switch(command) {
        const { target, state, message, focusSessionId } = command;
        const nodes = getTargetNodes(target);
        const mergeKey = isKeystroke(command)
          ? JSON.stringify([target, focusSessionId])
          : undefined;
        recordEdit({ mergeKey }, () => {
          if ('id' in target) edits.switchNode(nodes[0], state, message);
          else edits.switchFamily(target.family, nodes, state, message);
        });
      },
      slow({ id, delay }) {
        const report = context.getNode(id);
        const label = delay > 0 ? `Delay ${report.name}` : `End the delay of ${report.name}`;
        const mergeKey = delay > 0 ? JSON.stringify([id, 'delay']) : undefined;
        recordEdit({ label, mergeKey }, () => edits.setDelay(report, delay));
      },
      refresh({ target }) {
        const nodes = getTargetNodes(target);
        recordEdit({}, () => nodes.forEach(({ node }) => node && stage.refresh(node)));
      },
    },
    unwatch() {
      texts = new EditorTextStore();
      members.stopWatching();
    },
  };
}
