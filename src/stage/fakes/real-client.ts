import { getValueOrThrow, unwrapValue, type GetterContext } from '../../core';
import { getDefaultResult } from '../../core/staging';
import { runDetachedGetter } from '../mocks/call-evaluator';
import type { FakeMethod } from './fake-method';

/** Calls the method on the client that the node has without any entry. */
export async function callRealClient(
  { context, node, path }: FakeMethod,
  args: readonly unknown[],
): Promise<unknown> {
  const { original, fallback } = node;
  original.initializeDefault?.(original);
  const getter = original.get as ((getterContext: GetterContext) => unknown) | undefined;
  const getAtomDefault = (): unknown => fallback ?? getValueOrThrow(getDefaultResult(original));
  let owner: unknown;
  let member = unwrapValue(await runDetachedGetter(context, getter ?? getAtomDefault));
  for (const key of path.split('.')) {
    [owner, member] = [member, Reflect.get(Object(member) as object, key)];
  }
  return Reflect.apply(member as () => unknown, owner, args);
}
