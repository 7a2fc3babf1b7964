import { act } from '@testing-library/react';
import { atom, DefaultValue, RecoilLoadable } from 'recoil';
import { expect, it, vi } from 'vitest';
import { watchConsole } from '../console';
import { createKey } from '../harness';
import { describeRoots, createFailure, createAtom } from './root';

const logs = watchConsole();
const error = new Error('failed');

describeRoots('writing an atom', ({ mount }) => {
  function createObservedAtom(value) {
    const onChange = vi.fn();
    const node = createAtom(value, { effects: [({ onSet }) => onSet(onChange)] });
    const root = mount();
    root.read(node);
    const getActivityCounts = () => [
      root.renders(node).length,
      onChange.mock.calls.length,
      root.commits.length,
    ];
    return { node, root, onChange, activity: getActivityCounts };
  }

  it('changes one root only', () => {
    const node = createAtom(0);
    const [first, second] = [mount({ reading: [node] }), mount({ reading: [node] })];
    first.set(node, 1);
    expect([first.read(node), second.read(node)]).toEqual([1, 0]);
  });

  it('takes a function for an updater, which may return the function to store', () => {
    const node = createAtom(null);
    const fn = vi.fn();
    const root = mount();
    root.set(node, () => fn);
    expect(root.read(node)).toBe(fn);
    expect(fn).not.toHaveBeenCalled();
  });

  it('gives an updater the earlier writes of the batch', () => {
    const node = createAtom('a');
    const root = mount({ reading: [node] });
    const writeThrice = ({ set }) => {
      set(node, (text) => `${text}b`);
      set(node, (text) => text.toUpperCase());
      set(node, (text) => `${text}c`);
    };
    act(() => writeThrice(root.direct));
    expect(root.read(node)).toBe('ABc');
    root.callback(writeThrice);
    expect(root.read(node)).toBe('ABCBc');
  });

  it('rejects an updater while it is loading, and accepts a value', () => {
    const node = atom({ key: createKey() });
    const updater = vi.fn();
    const root = mount({ reading: [node] });
    expect(() => root.set(node, updater)).toThrow('while the current state is pending');
    expect(logs.take()).toEqual([expect.stringContaining('while the current state is pending')]);
    expect(updater).not.toHaveBeenCalled();
    root.set(node, 1);
    expect(root.read(node)).toBe(1);
  });

  it('rethrows its error to an updater while it has failed, and accepts a value', () => {
    const node = createAtom(RecoilLoadable.error(error));
    const root = mount();
    expect(() => root.set(node, () => 1)).toThrow(error);
    expect(root.read(node)).toEqual(createFailure(error));
    root.set(node, 1);
    expect(root.read(node)).toBe(1);
  });

  it.each([
    ['written', new DefaultValue()],
    ['returned by an updater', () => new DefaultValue()],
  ])('resets it for a DefaultValue that is %s', (_, value) => {
    const { node, root, onChange } = createObservedAtom('default');
    root.set(node, 'written');
    root.set(node, value);
    expect(root.read(node)).toBe('default');
    expect(root.info(node).isSet).toBe(false);
    expect(onChange).toHaveBeenLastCalledWith('default', 'written', true);
  });

  it('resets to the default, not to an initial value, and reruns no effect', () => {
    const effect = vi.fn(({ setSelf }) => setSelf('effect'));
    const byEffect = createAtom('default', { effects: [effect] });
    const byRoot = createAtom('default');
    const root = mount({ initializeState: ({ set }) => set(byRoot, 'root') });
    expect([root.read(byEffect), root.read(byRoot)]).toEqual(['effect', 'root']);
    root.reset(byEffect);
    root.reset(byRoot);
    expect([root.read(byEffect), root.read(byRoot)]).toEqual(['default', 'default']);
    expect(effect).toHaveBeenCalledOnce();
  });

  it.each([
    ['promise', Promise.resolve(1)],
    ['loadable', RecoilLoadable.of(1)],
    ['node', createAtom(1)],
    ['wrapper', atom.value(1)],
  ])('stores a %s as the value itself', (_, value) => {
    const node = createAtom(0);
    const root = mount({ reading: [node] });
    root.set(node, value);
    expect(root.read(node)).toBe(value);
  });

  it('does nothing when it is set and already holds the value', () => {
    const { node, root, activity: getActivityCounts } = createObservedAtom(null);
    const value = {};
    root.set(node, value);
    const before = getActivityCounts();
    root.set(node, value);
    root.set(node, (same) => same);
    expect(getActivityCounts()).toEqual(before);
  });

  it('does nothing to reset it while unset', () => {
    const { node, root, activity: getActivityCounts } = createObservedAtom(0);
    const before = getActivityCounts();
    root.reset(node);
    expect(getActivityCounts()).toEqual(before);
  });

  it('takes an equal but distinct object for a change', () => {
    const { node, root, onChange } = createObservedAtom(null);
    const second = {};
    root.set(node, {});
    root.set(node, second);
    expect(root.read(node)).toBe(second);
    expect(onChange).toHaveBeenCalledTimes(2);
  });

  it("sets it and commits for the default's own value, without a render", () => {
    const { node, root, onChange, activity: getActivityCounts } = createObservedAtom(0);
    const [renders] = getActivityCounts();
    root.set(node, 0);
    expect(root.info(node).isSet).toBe(true);
    expect(onChange).toHaveBeenCalledWith(0, 0, false);
    expect(getActivityCounts()).toEqual([renders, 1, 1]);
  });

  it('commits a change that the same batch takes back', () => {
    const { node, root, onChange } = createObservedAtom(0);
    root.set(node, 1);
    root.callback(({ set }) => {
      set(node, 2);
      set(node, 1);
    });
    expect(onChange).toHaveBeenLastCalledWith(1, 1, false);
    expect(root.commits).toEqual([[node.key], [node.key]]);
  });

  it('rejects a write from inside an updater, and goes on working', () => {
    const [node, other] = [createAtom(0), createAtom(0)];
    const root = mount({ reading: [node, other] });
    const updateImpurely = (n) => {
      root.direct.set(other, 1);
      return n + 1;
    };
    expect(() => root.set(node, updateImpurely)).toThrow('pure function');
    expect([root.read(node), root.read(other)]).toEqual([0, 0]);
    root.set(node, 5);
    expect(root.read(node)).toBe(5);
  });
});
