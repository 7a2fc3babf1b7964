import {
  createErrorMock,
  createNotAFamilyError,
  getMockDescriptor,
  skipDeferral,
  unwrapMockValue,
  validateMockValue,
  type Entry,
  type MockDescriptor,
} from '../../fixtures';
import type { StagedNode } from '../nodes/staged-node';

/** Selects the mock value at `step` of nested sequences. Also returns the remaining step count. */
export function resolveStep(
  mockValue: unknown,
  step: number,
): [MockDescriptor, step: number, mockValue: unknown] {
  const descriptor = getMockDescriptor(mockValue);
  if (descriptor.kind !== 'sequence') return [descriptor, step, mockValue];
  const index = Math.min(step, descriptor.steps.length - 1);
  return resolveStep(descriptor.steps[index], step - index);
}

/** Returns whether a refresh advances a sequence, reruns a getter, or does nothing. */
export function getRefreshAction(
  mockValue: unknown,
  step: number,
): 'advance' | 'rerun' | undefined {
  const descriptor = getMockDescriptor(skipDeferral(mockValue));
  if (descriptor.kind === 'computed') return 'rerun';
  if (descriptor.kind !== 'sequence') return undefined;
  const last = descriptor.steps.length - 1;
  return step < last ? 'advance' : getRefreshAction(descriptor.steps[last], step - last);
}

/** Returns the mock values inside wrappers that neither load nor fail, in order. */
export function getSuccessValues(mockValue: unknown): unknown[] {
  return unwrapMockValue(mockValue).filter(
    (inner) => !['loading', 'error'].includes(getMockDescriptor(inner).kind),
  );
}

/** Returns the entry's mock value for `node`, which for `each` depends on the parameter. */
export function getNodeMockValue(entry: Entry, node: StagedNode): unknown {
  const descriptor = getMockDescriptor(entry.mockValue);
  if (descriptor.kind !== 'each') return entry.mockValue;
  if (entry.name !== node.family) return createErrorMock(createNotAFamilyError(entry));
  const filterResult = node.filterResults?.get(entry);
  if (typeof filterResult === 'object') return createErrorMock(filterResult.error);
  if (typeof descriptor.mockValue !== 'function') return descriptor.mockValue;
  try {
    const mockValue: unknown = descriptor.mockValue(node.original.param);
    validateMockValue(entry, mockValue);
    return mockValue;
  } catch (error) {
    return createErrorMock(error);
  }
}
