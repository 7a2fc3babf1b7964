import { DefaultValue, resultToLoadable, ThrownResult } from '../../core';
import { getDefaultResult } from '../../core/staging';
import { fillPlaceholders, isPlaceholder } from '../../values';
import {
  getMockDescriptor,
  isDeferringMock,
  skipDeferral,
  type MockDescriptor,
} from '../../fixtures';
import { createClient } from '../fakes/client';
import { getBaseStack } from './entry-stack';
import { generateForNode, isAsyncWork } from './generation';
import { warnAboutMissingParts } from '../warnings';
import type { MockInstance } from './mock-instance';
import { resolveStep, getSuccessValues } from './steps';

const createValueDescriptor = (value: unknown): MockDescriptor => ({ kind: 'value', value });

/**
 * Returns the source of an overlay's base value: the instance of the lower entries, `'own'` for the
 * real node, or `undefined` if the lower entries only load or fail.
 */
export function getOverlaySource({
  context,
  node,
  stack,
}: MockInstance): MockInstance | 'own' | undefined {
  const base = getBaseStack(stack);
  if (!base) return 'own';
  const instance = context.mocks.getStackInstance(node, base);
  const successes = getSuccessValues(instance.mockValue);
  if (successes.length === 0) return node.isAtom ? 'own' : undefined;
  const plain = successes[0] === instance.mockValue ? instance : instance.withStep(0, successes[0]);
  return plain.replaces ? plain : 'own';
}

/**
 * A saved result exists to avoid a request, so the real getter is not run just to fill
 * placeholders.
 */
export function canEvaluateBase(
  { context, node, isMock }: MockInstance,
  overlay: unknown,
): boolean {
  if (!node.isDeclaredAsync && !node.original.initializeDefault) return true;
  return (
    context.options.unmocked !== 'error' &&
    (isMock || isPlaceholder(overlay) || context.network.isExplicitBlock)
  );
}

export function fillOverlay(
  { context, node, isMock }: MockInstance,
  overlay: unknown,
  base: unknown,
): unknown {
  if (isMock) node.beforeMocks = resultToLoadable(base);
  const { value, missingPaths } = fillPlaceholders(overlay, base);
  // A running `initializeState` may still supply the base value.
  if (!context.roots.isInitializing) warnAboutMissingParts(node.name, missingPaths);
  return value;
}

/** Returns an overlay's base value if it is known without running a getter. */
function peekBaseValue(instance: MockInstance): { result: unknown } | undefined {
  const source = getOverlaySource(instance);
  if (source !== 'own') return source ? source.constant : { result: undefined };
  const { isAtom, original, initialValue } = instance.node;
  if (initialValue && !(initialValue.result instanceof ThrownResult)) return initialValue;
  const result = getDefaultResult(original);
  if (!isAtom || result instanceof DefaultValue || isAsyncWork(result)) return undefined;
  return { result: result instanceof ThrownResult ? undefined : result };
}

/**
 * Reduces a mock value to a plain value if that needs neither a getter nor waiting. `isComputed` is
 * for a getter's return value, which is not fixture data and so is not isolated.
 */
export function resolveStatic(
  instance: MockInstance,
  mockValue: unknown,
  isComputed = false,
): MockDescriptor {
  const { context, node, stack } = instance;
  const descriptor = getMockDescriptor(mockValue);
  if (context.options.skipsDelays && isDeferringMock(descriptor)) {
    const [, , current] = resolveStep(skipDeferral(mockValue), instance.step);
    return resolveStatic(instance, current, isComputed);
  }
  const isolateValue = (value: unknown): unknown =>
    isComputed || instance.isMock
      ? value
      : context.mocks.isolator.getIsolatedValue(value, node.original.isMutable || stack.hasMethods);
  const withMethods = (value: unknown): MockDescriptor =>
    createValueDescriptor(
      stack.hasMethods ? createClient(instance, createValueDescriptor(value)) : value,
    );

  switch (descriptor.kind) {
    case 'value':
      return withMethods(isolateValue(descriptor.value));
    case 'fake':
      return createValueDescriptor(createClient(instance, descriptor));
    case 'real':
      return stack.hasMethods ? withMethods(undefined) : descriptor;
    case 'generated':
      return resolveStatic(instance, generateForNode(context, node, descriptor), true);
    case 'overlay': {
      const [value, base] = [isolateValue(descriptor.value), peekBaseValue(instance)];
      if (!base) return { kind: 'overlay', value };
      return withMethods(fillOverlay(instance, value, base.result));
    }
    default:
      return descriptor;
  }
}
