import {
  createMockValue,
  getMockDescriptor,
  isDeferringMock,
  mapMockChildren,
  skipDeferral,
} from '../../../fixtures';
import { deepCopy, hasMovedReference, createOverlay } from '../../../values';

/** Returns the base value that an overlay on `name` would be merged with, if known. */
export type BaseValueLookup = (name: string) => { value: unknown } | undefined;

/**
 * Converts a value to an overlay that references the parts it shares with `base`. With `'opaque'`,
 * only functions and instances are referenced, so the data survives changes to the fixture.
 */
export function toOverlay(mockValue: unknown, base: unknown, parts: 'opaque' | 'all'): unknown {
  const descriptor = getMockDescriptor(mockValue);
  if (isDeferringMock(descriptor))
    return mapMockChildren(mockValue, (child) => toOverlay(child, base, parts));
  if (descriptor.kind !== 'value' || typeof descriptor.value !== 'object' || !descriptor.value)
    return mockValue;
  const value = parts === 'all' ? descriptor.value : deepCopy(descriptor.value);
  return createMockValue({ kind: 'overlay', value: createOverlay(base, value) });
}

/**
 * Converts to an overlay if an instance was edited or moved. A file would otherwise restore the
 * base value's instance at that path.
 */
export function preserveInstances(mockValue: unknown, base: ReturnType<BaseValueLookup>): unknown {
  const descriptor = getMockDescriptor(skipDeferral(mockValue));
  const isNeeded =
    base && descriptor.kind === 'value' && hasMovedReference(base.value, descriptor.value);
  return isNeeded ? toOverlay(mockValue, base.value, 'opaque') : mockValue;
}
