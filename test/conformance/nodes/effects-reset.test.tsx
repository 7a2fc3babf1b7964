import { atom, DefaultValue, RecoilLoadable } from 'recoil';
import { expect, it, vi } from 'vitest';
import { createKey, pickByLibrary } from '../harness';
import { describeRoots } from './root';

describeRoots('resetting an atom that has no default value', ({ mount }) => {
  it.each([
    ['no default', () => ({})],
    ['a pending default', () => ({ default: new Promise(() => {}) })],
    ['a failed default', () => ({ default: RecoilLoadable.error(new Error('failed')) })],
  ])('calls onSet, with %s', (_, createOptions) => {
    const handler = vi.fn();
    const effects = [({ onSet }) => onSet(handler)];
    const token = atom({ key: createKey(), effects, ...createOptions() });
    const root = mount({ reading: [token] });
    root.set(token, 'secret');
    handler.mockClear();
    root.reset(token);
    expect(handler.mock.calls).toEqual(
      pickByLibrary({ recoil: [], ours: [[expect.any(DefaultValue), 'secret', true]] }),
    );
  });
});
