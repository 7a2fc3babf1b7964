import { atom, type Loadable } from '../../..';
import {
  createErrorMock,
  getMockDescriptor,
  isDeepEqual,
  isRequestName,
  parseMethodName,
  loading,
} from '../../../fixtures';
import type { SavedWrite } from '../../../stage';

/** A mock value for the node, family, method or request `name`. */
export type Edit = readonly [name: string, mockValue: unknown];

/** The state that the app has written to a node, or reached by advancing its sequence. */
export interface AppWrite {
  readonly saved: SavedWrite;
  readonly loadable: Loadable<unknown> | undefined;
  /** The node's state before the first of the consecutive writes that led to this one. */
  readonly initial: Loadable<unknown> | undefined;
  /** The last value that user input or a play function wrote. Timers do not change it. */
  readonly userMock: unknown;
}

/** The value of the host's input, such as a Storybook Control, from which a node's entry derives. */
export interface ControlValue {
  readonly value: unknown;
  /** Whether the host's own URL reproduces `value`, so that a link need not contain it. */
  readonly isInUrl: boolean;
}

/** Everything that makes one node differ from the story's fixtures. Independent of any stage. */
export interface Override {
  /** Oldest first. */
  readonly mocks: readonly unknown[];
  /** Takes precedence over `mocks`. */
  readonly write?: AppWrite;
  readonly control?: ControlValue;
}

/** Overrides by `NodeInfo.id`. */
export type Overrides = ReadonlyMap<string, Override>;

export const NO_OVERRIDE: Override = { mocks: [] };

export function isSameMockList(a: readonly unknown[] = [], b: readonly unknown[] = []): boolean {
  return a.length === b.length && a.every((mockValue, index) => Object.is(mockValue, b[index]));
}

export function isSameOverride(a = NO_OVERRIDE, b = NO_OVERRIDE): boolean {
  return (
    a.write === b.write && isSameMockList(a.mocks, b.mocks) && isDeepEqual(a.control, b.control)
  );
}

/**
 * `edit` is a change by the user in the panel, a link or a file. `write` reproduces a write by the
 * app in a stage that has not used the node yet. Mocks by a play function have no origin.
 */
type MockOrigin = 'edit' | 'write';

const mockOrigins = new WeakMap<object, MockOrigin>();

export const getMockOrigin = (mockValue: unknown): MockOrigin | undefined =>
  mockOrigins.get(mockValue as object);

export const isEditMock = (mockValue: unknown): boolean => getMockOrigin(mockValue) === 'edit';

/** Returns an object equivalent to `mockValue` for which `getMockOrigin` returns `origin`. */
export function setMockOrigin(mockValue: unknown, origin: MockOrigin): unknown {
  if (getMockOrigin(mockValue) === origin) return mockValue;
  const descriptor = getMockDescriptor(mockValue);
  const tagged = descriptor.kind === 'value' ? atom.value(descriptor.value) : mockValue;
  mockOrigins.set(tagged as object, origin);
  return tagged;
}

/** Creates the mock value that puts a node in the state `loadable`. */
export function createLoadableMock({ state, contents }: Loadable<unknown>): unknown {
  if (state === 'loading') return loading();
  return state === 'hasError' ? createErrorMock(contents) : atom.value(contents);
}

/** Whether `name` is a fake's method or a request, whose results the app keeps outside the stage. */
export const isCallTarget = (name: string): boolean =>
  isRequestName(name) || !!parseMethodName(name);
