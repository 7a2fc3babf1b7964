import { snapshot_UNSTABLE } from 'recoil';
import { expect, it } from 'vitest';
import { watchConsole } from '../console';
import { pickByLibrary } from '../harness';
import { describeRoots, createAtom, createSelector, readFresh } from './root';

watchConsole();

function createChain(source, length) {
  let last = source;
  for (let n = 0; n < length; n++) {
    const previous = last;
    last = createSelector(({ get }) => get(previous) + 1);
  }
  return last;
}

describeRoots('a chain of selectors', ({ mount }) => {
  it('can be 300 long', () => {
    const source = createAtom(0);
    const end = createChain(source, 300);
    const root = mount();
    expect(root.read(end)).toBe(300);
    root.set(source, 1);
    expect(root.read(end)).toBe(301);
  });
});

describeRoots('a chain of 2,000 selectors', ({ mount }) => {
  it('can be read cold and updated', () => {
    const source = createAtom(0);
    const end = createChain(source, 2000);
    pickByLibrary({
      recoil: () =>
        expect(() => snapshot_UNSTABLE().getLoadable(end).getValue()).toThrow('call stack'),
      ours: () => {
        const root = mount();
        expect(root.read(end)).toBe(2000);
        root.set(source, 1);
        expect(root.read(end)).toBe(2001);
        expect(readFresh(end)).toBe(2000);
        root.refresh(end);
        expect(root.read(end)).toBe(2001);
      },
    })();
  });
});

describeRoots('past states', ({ mount }) => {
  it('do not pile up on the window', () => {
    const countDebugStates = () => window.$recoilDebugStates?.length ?? 0;
    const node = createAtom(0);
    const root = mount({ reading: [node] });
    const before = countDebugStates();
    for (const n of [1, 2, 3]) root.set(node, n);
    expect(countDebugStates() - before).toBe(pickByLibrary({ recoil: 3, ours: 0 }));
  });
});
