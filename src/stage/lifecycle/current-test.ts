// Vitest exposes the running test on a global. This package cannot import `vitest`, which may not
// be installed.

interface VitestTask {
  type?: string;
  concurrent?: boolean;
  result?: { hooks?: { afterEach?: string } };
  context?: { onTestFinished?(callback: () => void): void };
}

/** Returns `undefined` for a concurrent test, because the global then names any of them. */
function getCurrentTest(): VitestTask | undefined {
  const task = (globalThis as { __vitest_worker__?: { current?: VitestTask } }).__vitest_worker__
    ?.current;
  return task?.type === 'test' && !task.concurrent ? task : undefined;
}

/** Whether Vitest is running the `afterEach` hooks of a test. */
export const isTestTearingDown = (): boolean =>
  getCurrentTest()?.result?.hooks?.afterEach === 'run';

/** Calls `callback` when the running Vitest test has finished. Does nothing outside such a test. */
export function onCurrentTestFinished(callback: () => void): void {
  if (!isTestTearingDown()) getCurrentTest()?.context?.onTestFinished?.(callback);
}
