import { act, render } from '@testing-library/react';
import { Profiler } from 'react';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';

let Recoil;
let keys = 0;

// React is already loaded, so only the state library runs as in production.
beforeAll(async () => {
  vi.stubEnv('NODE_ENV', 'production');
  Recoil = await import('recoil-stage');
});
afterAll(() => vi.unstubAllEnvs());

const createAtom = (options) => Recoil.atom({ key: `count-${keys++}`, default: 0, ...options });

function mountRoot() {
  const root = { onRender: vi.fn() };
  function Controls() {
    root.run = Recoil.useRecoilCallback((tools) => (body) => body(tools), []);
    return null;
  }
  render(
    <Profiler id="root" onRender={root.onRender}>
      <Recoil.RecoilRoot>
        <Controls />
      </Recoil.RecoilRoot>
    </Profiler>,
  );
  root.onRender.mockClear();
  return root;
}

it('commits each write without a render when nothing listens', async () => {
  const root = mountRoot();
  for (const node of [createAtom(), createAtom()]) {
    await act(async () => root.run(({ set }) => set(node, 1)));
    const modified = root.run(({ snapshot }) => snapshot.getNodes_UNSTABLE({ isModified: true }));
    expect([...modified]).toEqual([node]);
  }
  expect(root.onRender).not.toHaveBeenCalled();
});

it('commits in step with React once an atom effect listens', () => {
  const handler = vi.fn();
  const node = createAtom({ effects: [({ onSet }) => onSet(handler)] });
  const root = mountRoot();
  act(() => root.run(({ set }) => set(node, 1)));
  expect(handler.mock.calls).toEqual([[1, 0, false]]);
});
