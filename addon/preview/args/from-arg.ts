import {
  createPlaceholder,
  createUsageError,
  describeValue,
  getMockDescriptor,
  type Given,
  type SpecialGiven,
} from '../../../src/fixtures';

export interface ArgBinding {
  readonly arg: string;
  /** Present for a one-way binding, from the arg to the node. */
  readonly toMockValue: ((arg: unknown) => unknown) | undefined;
}

/**
 * Binds a node to a Control in both directions.
 * @example [filterState, fromArg('filter')]
 */
export function fromArg(name: string): SpecialGiven<never>;
/**
 * Binds a node to a Control one way: the arg determines the mock value.
 * @example [quotaQuery, fromArg('offline', (offline) => (offline ? failed('No network') : 3))]
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as Storybook types an arg
export function fromArg<T, Arg = any>(
  name: string,
  toMockValue: (arg: Arg) => Given<T>,
): SpecialGiven<T>;
export function fromArg(
  name: string,
  toMockValue?: ArgBinding['toMockValue'],
): SpecialGiven<unknown> {
  if (typeof name !== 'string' || name === '') {
    throw createUsageError(
      `fromArg() got ${describeValue(name)}. Pass the name of one of the story's args.`,
    );
  }
  if (toMockValue !== undefined && typeof toMockValue !== 'function') {
    throw createUsageError(
      `fromArg() got ${describeValue(toMockValue)} after the name "${name}". ` +
        "Pass a function from the arg to a given, or nothing; the first value goes in the story's args.",
    );
  }
  return createPlaceholder('fromArg', { arg: name, toMockValue } satisfies ArgBinding);
}

export function getArgBinding(mockValue: unknown): ArgBinding | undefined {
  const descriptor = getMockDescriptor(mockValue);
  return descriptor.kind === 'placeholder' ? (descriptor.payload as ArgBinding) : undefined;
}
