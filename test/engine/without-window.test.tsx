// @vitest-environment node
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createRoot } from 'react-dom/client';
import { RecoilRoot, useRecoilValue } from 'recoil-stage';
import { afterEach, expect, it, vi } from 'vitest';
import { createAtom } from './support';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

it('a root that mounts where there is no window keeps its effects until it unmounts', async () => {
  // The package has loaded by now. React DOM substitutes for the renderer of a terminal app.
  const { JSDOM } = await import('jsdom');
  const { window } = new JSDOM();
  vi.stubGlobal('window', window);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const cleanup = vi.fn();
  const node = createAtom('shown', { effects: [() => cleanup] });
  const Shown = () => useRecoilValue(node);
  const container = window.document.createElement('div');
  const root = createRoot(container);
  root.render(
    <RecoilRoot>
      <Shown />
    </RecoilRoot>,
  );
  while (!container.textContent) await nextTurn();
  for (let turn = 0; turn < 10; turn++) await nextTurn();
  vi.advanceTimersByTime(5000);
  expect(cleanup).not.toHaveBeenCalled();
  root.unmount();
  expect(cleanup).toHaveBeenCalledOnce();
  await nextTurn();
});
