import { getChild, getChildren, isContainer, getValueKind, countChildren } from '../../../values';
import type { ValueCursor } from './value-cursor';

const MAX_SAMPLE_COUNT = 30;

/** Whether `value` is nullish or an empty container, and thus useless as a sample. */
export function isBlank(value: unknown): boolean {
  return value == null || (isContainer(getValueKind(value)) && countChildren(value) === 0);
}

/**
 * Returns non-blank values from `cursor` and equivalent paths, nearest first: for `[3].tags`, also
 * the `tags` of the other items. Used when the type is unknown.
 */
export function getSampleValues(cursor: ValueCursor): unknown[] {
  const { link, value, origin } = cursor;
  const others = !link
    ? [origin?.lastNonEmptyValue]
    : getSampleValues(link.parent).flatMap((parent) =>
        typeof link.step === 'string'
          ? [getChild(parent, link.step)?.value]
          : getChildren(parent, 0, MAX_SAMPLE_COUNT).map((child) => child.value),
      );
  return [...new Set([value, ...others])]
    .filter((each) => !isBlank(each))
    .slice(0, MAX_SAMPLE_COUNT);
}
