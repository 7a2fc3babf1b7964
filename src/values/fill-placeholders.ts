import { cloneWithChildren } from './clone-with-children';
import { getChildren, getAtPath, getSegmentIndex, type Child } from './children';
import { matchChildren } from './match-children';
import { isContainer, getValueKind } from './kind';
import { isPlaceholder, type Placeholder, type PlaceholderSource } from './placeholder';
import { isCloneableInstance } from './cloneable-instance';
import { printSegment } from './print-path';
import { MAX_VALUE_DEPTH } from './walk';

export interface FillResult {
  value: unknown;
  /** The printed paths of the placeholders that the base value could not fill. */
  missingPaths: string[];
}

function getSiblingRange(baseValue: unknown, { from, count = 1 }: PlaceholderSource): Child[] {
  const parent = getAtPath(baseValue, from.slice(0, -1));
  const segment = from[from.length - 1];
  const first =
    typeof segment === 'string'
      ? getChildren(parent).findIndex(({ key }) => key === segment)
      : getSegmentIndex(segment);
  return first >= 0 ? getChildren(parent, first, first + count) : [];
}

const getRangeSource = (value: unknown): PlaceholderSource | undefined =>
  isPlaceholder(value) && typeof value.source !== 'string' && value.source.count
    ? value.source
    : undefined;

/** Replaces each `Placeholder` in `root` with the corresponding nested value of `baseValue`. */
export function fillPlaceholders(root: unknown, baseValue: unknown): FillResult {
  const missingPaths: string[] = [];
  const ancestors = new Set<unknown>();

  function resolvePlaceholder(
    { source: part }: Placeholder,
    getBaseMatch: () => unknown,
    path: string,
  ): unknown {
    let resolved = typeof part === 'string' ? getBaseMatch() : getAtPath(baseValue, part.from);
    if (typeof part !== 'string' && part.fields)
      resolved = cloneInstance(resolved, part.fields, path);
    if (resolved === undefined || resolved === null) missingPaths.push(path);
    return resolved;
  }

  function cloneInstance(instance: unknown, fields: object, path: string): object | undefined {
    if (!isCloneableInstance(instance)) return undefined;
    return cloneWithChildren(
      instance,
      getChildren(fillValue(fields, () => ({ ...instance }), path)),
    );
  }

  // `getBaseMatch` is lazy because most containers have no placeholder.
  function fillValue(value: unknown, getBaseMatch: () => unknown, path: string): unknown {
    if (isPlaceholder(value)) return resolvePlaceholder(value, getBaseMatch, path);
    const kind = getValueKind(value);
    if (!isContainer(kind) || ancestors.has(value) || ancestors.size > MAX_VALUE_DEPTH)
      return value;
    ancestors.add(value);
    let matches: (Child | undefined)[] | undefined;
    let hasPlaceholders = false;
    const children = getChildren(value).flatMap((child, index) => {
      if (typeof child.value !== 'object' && typeof child.key !== 'object') return [child];
      const childPath = path + printSegment(child);
      const range = getRangeSource(child.value);
      if (range) {
        const siblings = getSiblingRange(baseValue, range);
        if (siblings.length !== range.count) missingPaths.push(childPath);
        hasPlaceholders = true;
        return siblings;
      }
      const getMatchedChild = (): Child | undefined =>
        (matches ??= matchChildren(value, getBaseMatch()))[index];
      const key = fillValue(child.key, () => getMatchedChild()?.key, `${path}.keys()[${index}]`);
      const filled = fillValue(child.value, () => getMatchedChild()?.value, childPath);
      hasPlaceholders ||= filled !== child.value || !Object.is(key, child.key);
      // An array keeps the slot, so that later items keep their indices.
      const isOmitted = isPlaceholder(child.value) && filled === undefined && kind !== 'array';
      return isOmitted ? [] : [{ ...child, key, value: filled }];
    });
    ancestors.delete(value);
    return hasPlaceholders ? cloneWithChildren(value as object, children) : value;
  }

  return { value: fillValue(root, () => baseValue, ''), missingPaths };
}
