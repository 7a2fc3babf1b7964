import { act } from '@testing-library/react';
import { onTestFinished, vi } from 'vitest';

/** Puts timers under the test's control until it ends, and gives the function that moves them. */
export function installFakeTimers() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => act(async () => void vi.advanceTimersByTime(ms));
}
