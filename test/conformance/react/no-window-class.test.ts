// @vitest-environment node
import { snapshot_UNSTABLE } from 'recoil';
import { expect, it, vi } from 'vitest';
import { installFakeTimers } from './clock';

// Some servers define `window` for the sake of browser libraries.
vi.hoisted(() => vi.stubGlobal('window', {}));

it('counts as a server where there is a window but no Window', () => {
  installFakeTimers();
  const snapshot = snapshot_UNSTABLE();
  vi.advanceTimersByTime(600_000);
  expect(snapshot.isRetained()).toBe(true);
});
