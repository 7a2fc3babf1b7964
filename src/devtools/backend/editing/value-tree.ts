import {
  getChildren,
  isContainer,
  isCloneableInstance,
  getSegmentIndex,
  countChildren,
  getEditableKind,
} from '../../../values';
import type { TreeRow, ValueTree, ValueTreeRequest, Path, PathSegment } from '../../protocol';
import { previewValue } from '../values/preview';
import { getColumns, hasCell, isObject, getFieldNames, type ColumnWithSample } from './columns';
import { getTypeAnnotation, getEditor, hasOpenKeys, describeField } from './editable';
import type { ValueCursor } from './value-cursor';

/** More rows than fit on any screen. */
const MAX_ROW_COUNT = 300;
const MAX_LABEL_LENGTH = 100;

/** The expanded paths as a trie. */
type ExpandedTree = Map<string, { step: PathSegment; branch: ExpandedTree }>;

function buildExpandedTree(paths: Path[]): ExpandedTree {
  const root: ExpandedTree = new Map();
  for (const path of paths) {
    path.reduce((branch, step) => {
      const next = branch.get(JSON.stringify(step)) ?? { step, branch: new Map() as ExpandedTree };
      branch.set(JSON.stringify(step), next);
      return next.branch;
    }, root);
  }
  return root;
}

/** The children of a container by position, including declared fields that are absent. */
class ChildList {
  readonly size: number;
  readonly within: TreeRow['within'];
  readonly #keys: string[] | undefined;

  constructor(readonly cursor: ValueCursor) {
    const { value, option } = cursor;
    this.#keys = isObject(value) ? getFieldNames(cursor) : undefined;
    this.size = this.#keys?.length ?? countChildren(value);
    this.within =
      option?.kind === 'tuple' || (option?.kind === 'record' && this.#keys)
        ? option.kind
        : (getEditableKind(value) as TreeRow['within']);
  }

  /** Returns -1 if there is no child at `step`. */
  getPosition(step: PathSegment): number {
    const position = this.#keys ? this.#keys.indexOf(step as string) : getSegmentIndex(step);
    return position < this.size ? position : -1;
  }

  slice(start: number, end: number): ValueCursor[] {
    if (start >= end) return [];
    if (this.#keys) return this.#keys.slice(start, end).map((key) => this.cursor.step(key));
    return getChildren(this.cursor.value, start, end).map((child) => this.cursor.child(child));
  }
}

function getLabel({ link, field }: ValueCursor): string {
  const key = field?.name ?? link?.key;
  return typeof key === 'string'
    ? key.slice(0, MAX_LABEL_LENGTH)
    : previewValue(key, MAX_LABEL_LENGTH);
}

function getKeyEditor(
  child: ValueCursor,
  { cursor, within }: ChildList,
  position: number,
): TreeRow['keyEditor'] {
  if (within === 'map') return getEditor(cursor.step({ key: position }));
  const key = child.link?.step;
  const isFree = typeof key === 'string' && !child.field && hasOpenKeys(cursor);
  return isFree && key.length <= MAX_LABEL_LENGTH ? { type: 'text', text: key } : undefined;
}

/** Counts all rows of an expanded value, and describes only those in the requested range. */
class ValueTreeBuilder {
  readonly outline: ValueTree = { total: 0, lines: [], tables: [] };
  readonly #start: number;
  readonly #end: number;

  constructor(private readonly request: ValueTreeRequest) {
    this.#start = request.start;
    this.#end = Math.min(request.end, request.start + MAX_ROW_COUNT);
  }

  /** `reveal` is the remainder of the path to reveal, if it passes through this container. */
  addContainer(cursor: ValueCursor, open: ExpandedTree, depth: number, reveal?: Path): void {
    const { outline } = this;
    const childList = new ChildList(cursor);
    const columns = this.request.asTree ? undefined : getColumns(cursor);
    const head = columns && { index: outline.total++, columns };
    const revealPosition = reveal?.length ? childList.getPosition(reveal[0]) : -1;
    let next = 0;

    const addRowsUntil = (end: number, isOpen: boolean): void => {
      const offset = outline.total - next;
      const first = Math.max(next, this.#start - offset);
      if (revealPosition >= next && revealPosition < end)
        outline.revealed = offset + revealPosition;
      for (const [at, child] of childList
        .slice(first, Math.min(end, this.#end - offset))
        .entries()) {
        const position = first + at;
        const line = createTreeRow(child, childList, position, isOpen ? undefined : head);
        outline.lines.push({ ...line, index: offset + position, depth, isOpen });
      }
      outline.total += end - next;
      next = end;
    };

    const opened = Array.from(open.values(), ({ step, branch }) => ({
      position: childList.getPosition(step),
      branch,
    }))
      .filter(({ position }) => position >= 0)
      .sort((a, b) => a.position - b.position);
    for (const { position, branch } of opened) {
      const [child] = childList.slice(position, position + 1);
      if (position < next || !isContainer(getEditableKind(child.value))) continue;
      addRowsUntil(position, false);
      addRowsUntil(position + 1, true);
      this.addContainer(
        child,
        branch,
        depth + 1,
        position === revealPosition ? reveal?.slice(1) : undefined,
      );
    }
    addRowsUntil(childList.size, false);

    if (head && head.index < this.#end && outline.total > this.#start) {
      outline.tables.push({
        index: head.index,
        end: outline.total,
        depth,
        path: cursor.path,
        text: cursor.text,
        hasKeys: !['array', 'set', 'tuple'].includes(childList.within),
        columns: head.columns.map(({ sample: model, ...column }) => column),
      });
    }
  }
}

function createTreeRow(
  child: ValueCursor,
  childList: ChildList,
  position: number,
  head: { index: number; columns: ColumnWithSample[] } | undefined,
): Omit<TreeRow, 'index' | 'depth' | 'isOpen'> {
  const line = {
    label: getLabel(child),
    keyEditor: getKeyEditor(child, childList, position),
    part: describeField(child),
    within: childList.within,
    position,
    siblings: childList.size,
    isRequired:
      (child.field ? !child.field.optional : isCloneableInstance(childList.cursor.value)) ||
      undefined,
  };
  if (!head || !isObject(child.value)) return { ...line, ...getTypeAnnotation(child) };
  const cells = head.columns.map(({ name, sample: model }) =>
    hasCell(child, name) ? describeField(child.step(name), model) : null,
  );
  return {
    ...line,
    part: { ...line.part, preview: undefined },
    record: { table: head.index, cells },
  };
}

export function buildValueTree(root: ValueCursor, request: ValueTreeRequest): ValueTree {
  const builder = new ValueTreeBuilder(request);
  if (isContainer(getEditableKind(root.value)))
    builder.addContainer(root, buildExpandedTree(request.open), 0, request.reveal);
  return builder.outline;
}
