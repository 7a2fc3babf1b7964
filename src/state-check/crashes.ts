import { isObject } from '../core';
import { describeValue, isStageError, quoteText } from '../fixtures';
import { isError } from '../values';
import type { CapturedError } from './capture-errors';
import { findErrorOrigin } from './error-origin';
import type { RenderResult } from './render-attempt';
import type { Variant } from './types';

/** Returns `error`, its chain of causes and the `errors` of each `AggregateError` among them. */
function collectCauses(error: unknown): unknown[] {
  const causes = new Set([error]);
  for (const current of causes) {
    if (!isObject(current)) continue;
    const { cause, errors } = current as { cause?: unknown; errors?: unknown };
    if (cause !== undefined) causes.add(cause);
    if (Array.isArray(errors)) for (const part of errors) causes.add(part);
  }
  return [...causes];
}

export const isCausedBy = ({ error }: CapturedError, origins: readonly unknown[]): boolean =>
  collectCauses(error).some((cause) => origins.includes(cause));

/** A client such as axios attaches the `XMLHttpRequest`, whose status is 0 if it was blocked. */
const hasBlockedXhr = (error: unknown): boolean =>
  isObject(error) &&
  Object.values(error).some((value) => value instanceof XMLHttpRequest && value.status === 0);

/** Whether the stage blocked a request or a getter that has no entry, which is not the app's bug. */
export const isMissingEntryError = ({ error }: CapturedError): boolean =>
  collectCauses(error).some((cause) => isStageError(cause) || hasBlockedXhr(cause));

/** Omits numbers, because each render creates its own error, whose message may contain an id. */
export const normalizeError = (error: unknown): unknown =>
  isError(error) ? error.name + error.message.replace(/\d+/g, '') : error;

export const isSameError = (a: CapturedError, b: CapturedError): boolean =>
  Object.is(normalizeError(a.error), normalizeError(b.error));

/** Returns the error that removed the story in the baseline, unless the stage caused it. */
export function findBaselineCrash(baseline: RenderResult): CapturedError | undefined {
  const { uncaughtError, isStoryVisible, thrown, stageErrors } = baseline;
  const crash = uncaughtError ?? thrown.findLast(({ isCaught }) => isCaught && !isStoryVisible);
  return crash && !isCausedBy(crash, stageErrors) && !isMissingEntryError(crash)
    ? crash
    : undefined;
}

const isProgrammingError = (error: unknown): boolean =>
  isError(error) && ['TypeError', 'ReferenceError', 'RangeError'].includes(error.name);

export const getInjectedErrors = ({ state, error }: Variant): unknown[] =>
  state === 'failed' ? [error] : [];

function findUnexpectedError(
  variant: Variant,
  result: RenderResult,
  baseline: RenderResult,
): CapturedError | undefined {
  const injectedErrors = getInjectedErrors(variant);
  const { uncaughtError } = result;
  if (uncaughtError) {
    const isAsInBaseline =
      baseline.uncaughtError &&
      isSameError(uncaughtError, baseline.uncaughtError) &&
      !isCausedBy(uncaughtError, injectedErrors);
    return isAsInBaseline ? undefined : uncaughtError;
  }
  const isFailedRequest = variant.isRequest && variant.state === 'failed';
  // A boundary shows the same fallback for a bug as for a failed request, so compare the errors.
  return result.thrown.find(
    (thrown) =>
      !isCausedBy(thrown, [...injectedErrors, ...result.stageErrors]) &&
      !isMissingEntryError(thrown) &&
      (!isFailedRequest || isProgrammingError(thrown.error)) &&
      !baseline.thrown.some((earlier) => isSameError(thrown, earlier)),
  );
}

/** Returns the error that makes `variant` a crash, if there is one. */
export function findCrash(
  variant: Variant,
  result: RenderResult,
  baseline: RenderResult,
): CapturedError | undefined {
  const crash = findUnexpectedError(variant, result, baseline);
  const origin = crash && findErrorOrigin(result.failedNodes, crash.error);
  const isFromMock =
    crash && isCausedBy(crash, [...getInjectedErrors(variant), ...result.stageErrors]);
  return origin && !isFromMock ? { ...crash, selectorName: origin.family ?? origin.name } : crash;
}

export const formatError = (error: unknown): string =>
  isError(error) ? `${error.name}: ${error.message}` : describeValue(error);

/** The first name in a component stack, which V8 writes as `at Name (...)` and others as `Name@...`. */
const FIRST_COMPONENT = /^\s*(?:at |in )?(?:new )?([\w$.]+)(?=[\s@]|$)/;

/** The first capitalized function in the `stack` of an error. */
const FIRST_COMPONENT_FRAME = /^\s*(?:at )?([A-Z][\w$]*)(?: \(|@)/m;

/** A production build of React 18 reports no component stack for an error that a boundary caught. */
export function getComponentName({ error, componentStack }: CapturedError): string | undefined {
  const name = componentStack
    ? FIRST_COMPONENT.exec(componentStack)?.[1]
    : FIRST_COMPONENT_FRAME.exec((isError(error) && error.stack) || '')?.[1];
  // A bundler appends `$1` to a name that two modules declare.
  return name?.replace(/\$\d+$/, '');
}

/** The first function in the `stack` of an error. */
const FIRST_FRAME = /^(?:\s+at (?:async )?|(?=[\w$.]+@))([\w$.]+)(?: \(|@)/m;

/** A minified name would mislead. */
const isReadableName = (name = ''): boolean => name.length > 2;

/** Describes an error and the selector or component that threw it, in one line. */
export function describeCrash(crash: CapturedError): string {
  const { error, selectorName } = crash;
  if (selectorName) return `The selector ${quoteText(selectorName)} threw ${formatError(error)}`;
  const component = getComponentName(crash);
  if (isReadableName(component)) return `<${component}> threw ${formatError(error)}`;
  if (crash.componentStack || crash.isCaught) return formatError(error);
  const functionName = FIRST_FRAME.exec((isError(error) && error.stack) || '')?.[1];
  const subject = isReadableName(functionName) ? `${functionName}()` : 'the page';
  return `Outside a render, ${subject} threw ${formatError(error)}`;
}
