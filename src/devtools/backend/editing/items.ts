import {
  getChildren,
  deepCopy,
  getValueKind,
  getOwnValue,
  setAtPath,
  countChildren,
} from '../../../values';
import { CommandError } from '../command-error';
import { getChoices } from './choices';
import { findIndexedFamilies, ID_FIELD } from './id-lists';
import { isObject } from './columns';
import type { ValueCursor } from './value-cursor';

/** Returns a variant of `value` that is not in `taken`: `7` becomes `8`, and `a1` becomes `a2`. */
function makeUnique(value: unknown, taken: readonly unknown[]): unknown {
  const all = new Set(taken);
  if (!all.has(value)) return value;
  if (typeof value === 'number' || typeof value === 'bigint') {
    let greatest = value;
    for (const other of all as Set<number>) {
      if (typeof other === typeof value && other > greatest) greatest = other;
    }
    return typeof greatest === 'bigint' ? greatest + 1n : greatest + 1;
  }
  if (typeof value !== 'string') return value;
  const [, prefix, digits] = /^(.*?)(\d{0,12})$/s.exec(value) as string[];
  for (let number = digits ? Number(digits) + 1 : 2; ; number++) {
    const candidate = prefix + String(number).padStart(digits.length, '0');
    if (!all.has(candidate)) return candidate;
  }
}

/**
 * Returns a key or `Set` member that is not in `taken`. For a literal union, picks another literal.
 */
function findUnusedValue(cursor: ValueCursor, taken: readonly unknown[]): unknown {
  const choices = getChoices(cursor).map(({ value }) => value);
  const isClosed = choices.length > 0 && cursor.options.every(({ kind }) => kind === 'literal');
  if (!isClosed) return makeUnique(cursor.value, taken);
  const free = [cursor.value, ...choices].find((choice) => !taken.includes(choice));
  if (free === undefined)
    throw new CommandError('It holds every value that its type allows already.');
  return free;
}

/** Creates a cursor for an item that would be appended to `container`. */
export function createAppendCursor(
  container: ValueCursor,
  value: unknown,
  part: 'item' | 'key' = 'item',
): ValueCursor {
  const index = countChildren(container.value);
  return container.child({ segment: part === 'key' ? { key: index } : index, key: index, value });
}

/** Whether the name of the list, or a family with a member for its items, shows that they are ids. */
function isIdList({ link, root, value }: ValueCursor): boolean {
  const { report, inspector } = root.origin ?? {};
  const name = typeof link?.key === 'string' ? link.key : (report?.name ?? '');
  if (/(^|_)(ids|keys)|(Id|ID|Key)s|(Id|ID)List/.test(name)) return true;
  return (
    !!inspector && Array.isArray(value) && findIndexedFamilies(new Set(value), inspector).size > 0
  );
}

/** Returns `item` with ids that no sibling has. A primitive in a `Set` is made unique itself. */
export function makeItemDistinct(container: ValueCursor, item: unknown): unknown {
  const siblings = getChildren(container.value).map(({ value }) => value);
  if (!isObject(item)) {
    const isSet = getValueKind(container.value) === 'set';
    if (isSet) return findUnusedValue(createAppendCursor(container, item), siblings);
    return isIdList(container) ? makeUnique(item, siblings) : item;
  }
  const cursor = createAppendCursor(container, item);
  return Object.keys(item)
    .filter((key) => ID_FIELD.test(key) && getChoices(cursor.step(key)).length === 0)
    .reduce<unknown>((result, key) => {
      const taken = siblings.map((sibling) =>
        isObject(sibling) ? getOwnValue(sibling, key) : null,
      );
      return setAtPath(result, [key], makeUnique(getOwnValue(item, key), taken));
    }, item);
}

/** Arrays of primitives often hold ids, so a new item avoids duplicating a sibling. */
export function avoidDuplicate(container: ValueCursor, item: unknown): unknown {
  const siblings = getChildren(container.value).map(({ value }) => value);
  const choices = getChoices(createAppendCursor(container, item)).map(({ value }) => value);
  if (choices.length === 0) return makeUnique(item, siblings);
  return [item, ...choices].find((choice) => !siblings.includes(choice)) ?? item;
}

/** Returns a key similar to `sampleKey` that `container` does not have. */
export function createDistinctKey(container: ValueCursor, sampleKey: unknown): unknown {
  const keys = getChildren(container.value).map(({ key }) => key);
  const key = isObject(container.value) ? String(sampleKey) : deepCopy(sampleKey);
  return findUnusedValue(createAppendCursor(container, key, 'key'), keys);
}
