import { getClassName, getPlaceholderFields, MAX_VALUE_DEPTH } from '../../../values';

import { getMockChildren, getMockDescriptor } from '../../../fixtures';

/**
 * Returns a lower bound of the serialized length, and stops counting at `limit`. A file repeats
 * shared references, so a small object graph can serialize to an exponential size.
 */
export function estimateSerializedSize(mockValue: unknown, limit: number): number {
  const ancestors = new Set<object>();
  let size = 0;

  function addValueSize(value: unknown): void {
    size += typeof value === 'string' ? value.length + 2 : 2;
    if (typeof value !== 'object' || value === null) return;
    if (ancestors.has(value) || ancestors.size >= MAX_VALUE_DEPTH) return;
    ancestors.add(value);
    try {
      for (const part of iterateChildren(value)) {
        if (size > limit) break;
        addValueSize(part);
      }
    } catch {
      // Unreadable values are omitted from the file too.
    }
    ancestors.delete(value);
  }

  for (const value of getMockContents(mockValue)) addValueSize(value);
  return size;
}

function getMockContents(mockValue: unknown): unknown[] {
  const descriptor = getMockDescriptor(mockValue);
  if ('value' in descriptor) return [descriptor.value];
  if ('error' in descriptor) return [descriptor.error];
  return getMockChildren(descriptor).flatMap(getMockContents);
}

function* iterateChildren(value: object): Iterable<unknown> {
  const kind = getClassName(value);
  if (kind === 'Object' || value instanceof Error) {
    for (const key of Object.getOwnPropertyNames(value)) {
      yield key;
      yield Object.getOwnPropertyDescriptor(value, key)?.value;
    }
  } else if (/^(Map|Set|\w*Array)$/.test(kind)) {
    yield* value as Iterable<unknown>;
  } else if (getPlaceholderFields(value)) {
    yield getPlaceholderFields(value);
  }
}
