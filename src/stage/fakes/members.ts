import { isObject } from '../../core';
import { fillPlaceholders, isPlaceholder } from '../../values';
import {
  createLiteralMock,
  createMockValue,
  formatMethodName,
  getEntryMethod,
  getMockDescriptor,
  type Entry,
  type MockDescriptor,
} from '../../fixtures';
import type { CallMock } from '../mocks/call-target';
import { generateForNode } from '../mocks/generation';
import { warnAboutMissingParts } from '../warnings';
import type { MockInstance } from '../mocks/mock-instance';
import { getNodeMockValue, getSuccessValues } from '../mocks/steps';

/** A method or field of a fake. */
export type Member = CallMock;

/** The members of a fake, merged from its node's entry stack. */
export interface Members {
  /** By path, such as `list` or `invoices.list`. */
  readonly byPath: Map<string, Member>;
  /** A plain object from a lower entry, which supplies the members missing from `byPath`. */
  base: object | undefined;
}

/** Fills the placeholders of a deserialized member or response body from `baseMember`. */
export function applyCallOverlay(
  name: string,
  overlay: unknown,
  baseMember: Member | undefined,
): unknown[] {
  if (baseMember && isPlaceholder(overlay)) return [];
  const descriptor = getMockDescriptor(getSuccessValues(baseMember?.mockValue)[0]);
  const { value, missingPaths: missing } = fillPlaceholders(
    overlay,
    'value' in descriptor ? descriptor.value : undefined,
  );
  warnAboutMissingParts(name, missing);
  if (isPlaceholder(overlay)) return [];
  return [
    descriptor.kind === 'field'
      ? createMockValue({ kind: 'field', value })
      : createLiteralMock(value),
  ];
}

/** `own` is the resolved descriptor of the stack's top entry. */
export function collectMembers(
  { context, node, stack }: MockInstance,
  own: MockDescriptor,
): Members {
  const members: Members = { byPath: new Map(), base: undefined };

  function addMember(path: string, mockValue: unknown, entry: Entry): void {
    const descriptor = getMockDescriptor(mockValue);
    if (descriptor.kind === 'fake') return addMembers(descriptor.members, `${path}.`, entry);
    const mockValues =
      descriptor.kind === 'overlay'
        ? applyCallOverlay(
            formatMethodName(node.name, path),
            descriptor.value,
            members.byPath.get(path),
          )
        : [mockValue];
    for (const whole of mockValues) members.byPath.set(path, { mockValue: whole, entry });
  }

  function addMembers(mockValues: object, prefix: string, entry: Entry): void {
    for (const [key, mockValue] of Object.entries(mockValues))
      addMember(prefix + key, mockValue, entry);
  }

  function getBaseDescriptor(entry: Entry): MockDescriptor {
    const descriptor = getMockDescriptor(getSuccessValues(getNodeMockValue(entry, node))[0]);
    return descriptor.kind === 'generated'
      ? getMockDescriptor(generateForNode(context, node, descriptor))
      : descriptor;
  }

  for (const entry of [...stack.entries].reverse()) {
    const method = getEntryMethod(entry);
    if (method) {
      addMember(method.name, entry.mockValue, entry);
      continue;
    }
    const descriptor = entry === stack.entry ? own : getBaseDescriptor(entry);
    if (descriptor.kind === 'fake') addMembers(descriptor.members, '', entry);
    else if (descriptor.kind === 'value' && isObject(descriptor.value))
      members.base = descriptor.value;
  }
  return members;
}
