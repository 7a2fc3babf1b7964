import { act } from '@testing-library/react';
import { setImmediate as nextTask } from 'node:timers/promises';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { isRecoil } from './harness';

/** Runs `action`, then every promise reaction and render that follows from it. */
export const settleUpdates = (action = () => {}) =>
  act(async () => {
    action();
    await nextTask();
  });

/** For the rest of the test, React schedules its work as it does in an app. */
export function disableActEnvironment() {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
  onTestFinished(() => void vi.unstubAllGlobals());
}

/** Returns the state of `promise` after all queued reactions have run. */
export async function getPromiseState(promise) {
  let outcome = 'pending';
  await settleUpdates(() =>
    promise.then(
      (value) => (outcome = { value }),
      (error) => (outcome = { error }),
    ),
  );
  return outcome;
}

/** The reasons of the rejections that go unhandled while `scenario` runs. */
export async function collectUnhandledRejections(scenario) {
  const reasons = [];
  const recordReason = (reason) => reasons.push(reason);
  process.on('unhandledRejection', recordReason);
  try {
    await scenario();
    await settleUpdates();
  } finally {
    process.off('unhandledRejection', recordReason);
  }
  return reasons;
}

/**
 * Recoil leaves a rejection unhandled when an input of `noWait` or a `waitFor` helper fails, which
 * would fail the run. Ours gets no such allowance.
 */
export function allowRecoilsUnhandledRejections() {
  if (!isRecoil) return;
  const ignoreRejection = () => {};
  beforeAll(() => void process.on('unhandledRejection', ignoreRejection));
  afterAll(() => void process.off('unhandledRejection', ignoreRejection));
}
