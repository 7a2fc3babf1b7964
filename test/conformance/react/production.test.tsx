import { renderHook } from '@testing-library/react';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { watchConsole } from '../console';
import { installFakeTimers } from './clock';

const logs = watchConsole();
let Recoil;

// React is already loaded, so only the state library runs as in production.
beforeAll(async () => {
  vi.stubEnv('NODE_ENV', 'production');
  Recoil = await import('recoil');
});
afterAll(() => vi.unstubAllEnvs());

it('reads and retains a released snapshot without complaint in production', async () => {
  const wait = installFakeTimers();
  const count = Recoil.atom({ key: 'count', default: 1 });
  const snapshot = Recoil.snapshot_UNSTABLE();
  await wait(10);
  expect([snapshot.isRetained(), snapshot.getLoadable(count).contents]).toEqual([false, 1]);
  expect(snapshot.retain()).toBeTypeOf('function');
});

it('throws a TypeError from a hook given no node in production', () => {
  const { useRecoilValue, RecoilRoot } = Recoil;
  expect(() => renderHook(() => useRecoilValue(undefined), { wrapper: RecoilRoot })).toThrow(
    TypeError,
  );
  logs.take();
});
