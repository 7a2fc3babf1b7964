import { getMockDescriptor, type Entry } from '../../fixtures';
import { getSuccessValues } from '../mocks/steps';
import type { NodeDetails } from './inspect-types';

type Alternative = NodeDetails['alternatives'][number];

export function getAlternatives(mockValue: unknown, { sourceLocation }: Entry): Alternative[] {
  return getSuccessValues(mockValue).flatMap((success) => {
    const descriptor = getMockDescriptor(success);
    const isValue = descriptor.kind === 'value' && typeof success !== 'function';
    return isValue ? [{ from: 'fixture' as const, sourceLocation, value: descriptor.value }] : [];
  });
}
