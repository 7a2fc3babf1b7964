import {
  getChildren,
  getOwnValue,
  setAtPath,
  cloneWithChildren,
  type Child,
} from '../../../values';
import type { ColumnChange } from '../../protocol';
import { hasCell, isObject } from './columns';
import { generateForCursor } from './generating';
import { convertToUnionCase } from './conversions';
import type { ValueCursor } from './value-cursor';

const collator = new Intl.Collator(undefined, { numeric: true });

function compareCells(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return collator.compare(a, b);
  const isOrdered = (value: unknown): boolean => typeof value !== 'symbol' && !isObject(value);
  return (isOrdered(a) && isOrdered(b) && Number(a) - Number(b)) || 0;
}

/** Returns the collection with `change` applied to the column `name`. Empty cells sort last. */
export function applyColumnChange(list: ValueCursor, name: string, change: ColumnChange): unknown {
  const children = getChildren(list.value);
  const getCell = ({ value }: Child): unknown =>
    isObject(value) ? getOwnValue(value, name) : null;
  const mapCells = (createValue: (cell: ValueCursor) => unknown): Child[] =>
    children.map((child) => {
      const item = list.child(child);
      if (!isObject(item.value) || !hasCell(item, name)) return child;
      const cell = item.step(name);
      const value = createValue(cell);
      const converted = cell.isTag ? convertToUnionCase(item, name, value) : undefined;
      return { ...child, value: converted ?? setAtPath(item.value, [name], value) };
    });

  function getChangedChildren(): Child[] {
    if (change === 'generate') return mapCells((cell) => generateForCursor(cell));
    if (change === 'repeat') return mapCells(() => getCell(children[0]));
    const direction = change === 'ascending' ? 1 : -1;
    return children.toSorted((first, second) => {
      const [a, b] = [getCell(first), getCell(second)];
      return a == null || b == null
        ? Number(a == null) - Number(b == null)
        : direction * compareCells(a, b);
    });
  }
  return cloneWithChildren(list.value as object, getChangedChildren());
}
