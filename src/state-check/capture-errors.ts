import { version } from 'react';
import { isObject } from '../core';
import { isError } from '../values';

/** A value that was thrown while a page rendered. */
export interface CapturedError {
  readonly error: unknown;
  readonly componentStack?: string;
  /** The selector or family whose own code threw `error`, if one did. */
  readonly selectorName?: string;
  /** Whether an error boundary caught `error`. */
  readonly isCaught?: boolean;
}

const CONSOLE_METHODS = ['error', 'warn', 'info', 'log', 'debug'] as const;

const isReact18 = version.startsWith('18.');

/** The message that React 18 logs in development for an error that a boundary caught. */
const CAUGHT_MESSAGE = /^The above error occurred in [^\n]*\n([^]*?)\n\nReact will try/;

const ENDLESS_UPDATES = /^(Warning: )?Maximum update depth exceeded/;

interface Process {
  rawListeners(event: string): ((error: unknown) => void)[];
  removeAllListeners(event: string): void;
  on(event: string, listener: (error: unknown) => void): void;
}

/** Jest's copy of `process` receives no events, but its functions belong to the real one's realm. */
function getNodeProcess(): Process | undefined {
  const { process } = globalThis as unknown as { process?: Process };
  if (typeof process?.rawListeners !== 'function') return undefined;
  try {
    return process.rawListeners.constructor('return process')() as Process;
  } catch {
    return process;
  }
}

/** Replaces the test runner's listeners, which would fail the run. Returns the restore function. */
function interceptProcessEvent(event: string, listener: (error: unknown) => void): () => void {
  const process = getNodeProcess();
  if (!process) return () => {};
  const previousListeners = process.rawListeners(event);
  process.removeAllListeners(event);
  process.on(event, listener);
  return () => {
    process.removeAllListeners(event);
    for (const other of previousListeners) process.on(event, other);
  };
}

function interceptWindowEvent<Name extends 'error' | 'unhandledrejection'>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): () => void {
  const handleEvent = (event: WindowEventMap[Name]): void => {
    // A resource that failed to load also dispatches `error` through the window.
    if ((event.target as Node | null)?.nodeType) return;
    event.preventDefault();
    listener(event);
    // React 18 needs its own `error` listener to get the value that a component threw.
    if (!isReact18 || name !== 'error') event.stopImmediatePropagation();
  };
  window.addEventListener(name, handleEvent, true);
  return () => window.removeEventListener(name, handleEvent, true);
}

/**
 * Silences the console and passes uncaught errors to `onThrown`, until the returned function is
 * called. React 18 has no `onCaughtError`, so there `onThrown` also gets what boundaries catch.
 */
export function captureErrors(onThrown: (thrown: CapturedError) => void): () => void {
  let errorBeingLogged: unknown;

  function onWindowError({ error }: ErrorEvent): void {
    // A ResizeObserver loop, for example, has no `error`.
    if (error == null) return;
    if (!isReact18) return onThrown({ error });
    // React 18 dispatches every render error, even one that it recovers from. It reads
    // `_suppressLogging` just before it logs an error that a boundary caught.
    if (!isObject(error)) return;
    const readSuppressFlag = (): boolean => ((errorBeingLogged = error), false);
    Reflect.defineProperty(error, '_suppressLogging', {
      get: readSuppressFlag,
      set() {},
      configurable: true,
    });
  }

  function onLog(first: unknown, ...rest: unknown[]): void {
    // React only warns about an effect that sets state endlessly, and `act` would never return.
    if (typeof first === 'string' && ENDLESS_UPDATES.test(first)) throw new Error(first);
    if (!isReact18) return;
    const componentStack = typeof first === 'string' ? CAUGHT_MESSAGE.exec(first)?.[1] : undefined;
    if (componentStack && errorBeingLogged)
      onThrown({ error: errorBeingLogged, componentStack, isCaught: true });
    // A production build logs the error alone.
    else if (isError(first) && rest.length === 0 && process.env.NODE_ENV === 'production') {
      onThrown({ error: first, isCaught: true });
    }
    errorBeingLogged = undefined;
  }

  const methods = CONSOLE_METHODS.map((name) => [name, console[name]] as const);
  for (const name of CONSOLE_METHODS) console[name] = name === 'error' ? onLog : () => {};
  const cleanups = [
    interceptWindowEvent('error', onWindowError),
    interceptWindowEvent('unhandledrejection', ({ reason }) => onThrown({ error: reason })),
    interceptProcessEvent('unhandledRejection', (error) => onThrown({ error })),
    interceptProcessEvent('uncaughtException', (error) => onThrown({ error })),
  ];
  return () => {
    for (const cleanup of cleanups) cleanup();
    for (const [name, method] of methods) console[name] = method;
  };
}
