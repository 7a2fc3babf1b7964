import { getEvaluationPath } from '../../core/staging';
import { setOwnValue } from '../../values';
import {
  createFakeClient,
  getMockDescriptor,
  type FindMethod,
  type MockDescriptor,
} from '../../fixtures';
import { collectMembers, type Members } from './members';
import { getFakeMethod } from './fake-method';
import type { MockInstance } from '../mocks/mock-instance';

/**
 * Looks up the members on each call, because a component may keep a client that a mock has
 * replaced. A getter that runs in a snapshot uses the snapshot's entries.
 */
function getCurrentMembers({ context, node }: MockInstance, own: Members): Members {
  const [running] = getEvaluationPath().slice(-1);
  const isOurs = running?.store.scope === context.roots.own.store.scope;
  const current = isOurs
    ? context.mocks.getStateInstance(running.store, node)
    : context.mocks.getNodeInstance(node);
  return (current?.constant && current.members) || own;
}

/** Creates the fake client for a node whose top entry has resolved to `descriptor`. */
export function createClient(instance: MockInstance, descriptor: MockDescriptor): object {
  const { context, node } = instance;
  const members = (instance.members = collectMembers(instance, descriptor));
  const findMethod: FindMethod = (path) => {
    return (...args) =>
      getFakeMethod(context, node, path).call(args, () => getCurrentMembers(instance, members));
  };

  function createGroup(path: string, base: unknown): object {
    const prefix = path && `${path}.`;
    const own: Record<string, unknown> = {};
    const paths = [...members.byPath.keys()].filter((other) => other.startsWith(prefix));
    for (const key of new Set(paths.map((other) => other.slice(prefix.length).split('.')[0]))) {
      setOwnValue(
        own,
        key,
        createMember(prefix + key, () => Reflect.get(Object(base) as object, key)),
      );
    }
    return createFakeClient(findMethod, path, own, base);
  }

  function createMember(path: string, getBaseMember: () => unknown): unknown {
    const member = members.byPath.get(path);
    const memberDescriptor = getMockDescriptor(member?.mockValue);
    const field =
      memberDescriptor.kind === 'field'
        ? context.mocks.isolator.getIsolatedValue(memberDescriptor.value, true)
        : undefined;
    const isGroup = [...members.byPath.keys()].some((other) => other.startsWith(`${path}.`));
    if (isGroup) return createGroup(path, field ?? getBaseMember());
    if (memberDescriptor.kind !== 'field') return findMethod(path);
    context.eventLog.recordRead(member!.entry);
    return field;
  }

  for (const [path, { mockValue }] of members.byPath) {
    if (getMockDescriptor(mockValue).kind !== 'field') getFakeMethod(context, node, path);
  }
  return createGroup('', members.base);
}
