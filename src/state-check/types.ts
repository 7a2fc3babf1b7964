import type { Fixture, Pair } from '../fixtures';

/** The states that are generated from a target's type. */
export const SIZE_STATES = ['empty', 'many', 'long'] as const;

export const STATES = ['loading', 'failed', ...SIZE_STATES] as const;

export type SizeState = (typeof SIZE_STATES)[number];

/**
 * The states that empty the collections of a target's current value. `no-items` keeps the nullable
 * and optional ones that `empty` removes. `no-nested-items` empties those inside a collection's members.
 */
export const EMPTIED_STATES = ['no-items', 'no-nested-items'] as const;

export type EmptiedState = (typeof EMPTIED_STATES)[number];

export type State = (typeof STATES)[number] | EmptiedState;

/** In order of precedence: a variant gets the first verdict that applies. */
export const VERDICTS = [
  'crashed',
  'suspended',
  'timeout',
  'unchanged',
  'malformed',
  'swallowed',
  'handled',
] as const;

/**
 * - `crashed`: an error passed every boundary, or the page threw an error that was not injected.
 * - `suspended`: no Suspense boundary of the page caught the suspension.
 * - `timeout`: the page did not settle within the `timeout` option.
 * - `unchanged`: the page equals the baseline.
 * - `malformed`: the page newly shows `undefined`, `null`, `NaN`, `Infinity`, `[object Object]` or `Invalid Date`.
 * - `swallowed`: a `failed` variant shows nothing, or equals the `loading` or `empty` variant.
 * - `handled`: none of these.
 */
export type Verdict = (typeof VERDICTS)[number];

/** `'wrapper'` is a boundary in the `wrapper` option or in the project's decorators. */
export type BoundaryKind = 'story' | 'wrapper';

/** One node, family, method or request in one state. */
export interface Variant {
  readonly id: string;
  readonly name: string;
  readonly target: string;
  readonly state: State;
  /** Overrides the fixtures of the baseline. */
  readonly entries: readonly Pair[];
  /** The error that a `failed` variant injects. */
  readonly error?: unknown;
  /** A request fails with the status 500, from which the app creates its own error. */
  readonly isRequest?: boolean;
  /** Whether the request has no entry, and so already fails in the baseline. */
  readonly isBlocked?: boolean;
}

/** The result of rendering one variant. */
export interface StateResult {
  /** For example `invoicesQuery failed`. */
  name: string;
  /** The URL-safe form of `name`, for the `recoilVariant` global. */
  id: string;
  /** The check's fixtures with the variant applied. */
  fixture: Fixture;
  verdict: Verdict;
  /** The kind of boundary that caught the error or the suspension, if one did. */
  boundary?: BoundaryKind;
  /** The thrown value, in a crash. */
  error?: unknown;
  /** The name of the component that threw. */
  component?: string;
  /** React's component stack for `error`. */
  componentStack?: string;
}

/** The variants that show the same problem. */
export interface Finding {
  verdict: Verdict;
  boundary?: BoundaryKind;
  component?: string;
  /** Whether the wrapper caused it before the story rendered, so that every story has it. */
  isInWrapper?: boolean;
  description: string;
  results: StateResult[];
}

/** A variant that has no verdict. */
export interface LeftOut {
  name: string;
  id: string;
  cause: 'skip' | 'limit' | 'data' | 'cancelled';
  /** The cause as a sentence. */
  reason: string;
}

/** The options that tests and stories share. */
export interface CheckOptions {
  /** The names or ids of variants to skip. A node's or a family's name skips all of its variants. */
  skip?: readonly string[];
  /** The maximum number of variants to render. By default there is no limit. */
  limit?: number;
  /** The time that each render may take to settle, in ms. The default is 2,000. */
  timeout?: number;
  /** Creates the error that the node, family or method `name` fails with. */
  error?: (name: string) => unknown;
}

/** A verdict, or `'wrapper'` for any variant that only a wrapper's boundary caught. */
export type FailureCondition = Verdict | 'wrapper';

export interface CheckSettings extends CheckOptions {
  /** Cancels the check. The remaining variants are left out with the cause `'cancelled'`. */
  signal?: AbortSignal;
  /** Called once the variants are known, and after each variant. */
  onProgress?: (check: Check) => void;
}

export interface Check {
  /** Whether the page read any async or mocked target, with or without variants. */
  readonly hasTargets: boolean;
  readonly variants: Variant[];
  readonly results: StateResult[];
  readonly findings: Finding[];
  readonly leftOut: LeftOut[];
}
