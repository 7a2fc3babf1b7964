import { act } from '@testing-library/react';
import { RecoilRoot } from 'recoil';
import { expect, it, vi } from 'vitest';
import { ErrorBoundary, State, Value } from '../components';
import { watchConsole } from '../console';
import { pickByLibrary } from '../harness';
import { createCountedSelector, describeRoots, createAtom, createSelector } from './root';

const logs = watchConsole();

describeRoots('NaN', ({ mount, render }) => {
  it.each([
    ['the value of an atom', Value, () => createAtom(NaN)],
    ['the value of a selector', Value, () => createSelector(() => NaN)],
    ['a loadable', State, () => createAtom(NaN)],
  ])('can be rendered as %s', (_, Reader, define) => {
    const { container } = render(
      <RecoilRoot>
        <ErrorBoundary>
          <Reader node={define()} />
        </ErrorBoundary>
      </RecoilRoot>,
    );
    expect(container.textContent).toMatch(
      pickByLibrary({ recoil: /^caught:Maximum update depth exceeded/, ours: /^NaN$/ }),
    );
    expect(logs.take().length > 0).toBe(pickByLibrary({ recoil: true, ours: false }));
  });

  it('is an unchanged input to a selector', () => {
    const text = createAtom('a');
    const parsed = createSelector(({ get }) => Number(get(text)));
    const [valid, getter] = createCountedSelector(({ get }) => !Number.isNaN(get(parsed)));
    const root = mount({ reading: [valid] });
    root.set(text, 'b');
    expect(root.read(valid)).toBe(false);
    expect(getter).toHaveBeenCalledOnce();
  });

  it('is no change to an atom that holds it', () => {
    const node = createAtom(0);
    const root = mount();
    root.set(node, NaN);
    root.set(node, NaN);
    expect(root.commits).toHaveLength(pickByLibrary({ recoil: 2, ours: 1 }));
  });

  it('is not echoed to the effect that wrote it', () => {
    const onChange = vi.fn();
    let push;
    const subscribe = ({ setSelf, onSet }) => {
      push = setSelf;
      onSet(onChange);
    };
    const node = createAtom(0, { effects: [subscribe] });
    mount().read(createSelector(({ get }) => String(get(node))));
    act(() => push(NaN));
    expect(onChange).toHaveBeenCalledTimes(pickByLibrary({ recoil: 1, ours: 0 }));
  });
});
