import { formatMethodName, getMockDescriptor, isFakeClient, parseMethodName } from '../../fixtures';
import { getCallInfo } from '../inspector/call-info';
import type { NodeInfo } from '../inspector/inspect-types';
import { peekLoadable } from '../nodes/peek-loadable';
import type { Member } from './members';
import type { FakeMethod } from './fake-method';
import type { StageRoot } from '../roots/root-registry';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';

export const isFakeNode = ({ store }: StageRoot, node: StagedNode): boolean =>
  !!node.methods && isFakeClient(peekLoadable(store, node)?.valueMaybe());

/**
 * Returns the method called `name` and its current member, if its node is a fake in a visible root.
 */
export function findVisibleMethod(
  context: StageContext,
  name: string,
): { method: FakeMethod; member: Member | undefined } | undefined {
  const parts = parseMethodName(name);
  for (const node of parts ? context.nodes.findByName(parts.of) : []) {
    const method = node.name === parts!.of && node.methods?.get(parts!.name);
    const root = method && context.roots.getVisible().find((other) => isFakeNode(other, node));
    if (!root) continue;
    const member = context.mocks
      .getStateInstance(root.store, node)
      ?.members?.byPath.get(method.path);
    if (member || method.calls > 0) return { method, member };
  }
  return undefined;
}

export function getMethodNames({ nodes }: StageContext): string[] {
  return [...nodes.clients].flatMap(({ name, methods }) =>
    Array.from(methods!.keys(), (path) => formatMethodName(name, path)),
  );
}

/** All roots share a fake's methods, so each method has one `NodeInfo`. */
export function getMethodInfo(context: StageContext, name: string): NodeInfo | undefined {
  const visible = findVisibleMethod(context, name);
  if (!visible) return undefined;
  const { method, member } = visible;
  const info = getCallInfo(context, method, member, member?.entry.name === name);
  return {
    ...info,
    method: { of: method.node.name, name: method.path, calls: method.calls },
    isGenerated:
      info.isGenerated || getMockDescriptor(member?.entry.mockValue).kind === 'generated',
  };
}
