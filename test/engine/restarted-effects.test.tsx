import { act, render } from '@testing-library/react';
import * as React from 'react';
import { RecoilRoot, useRecoilStateLoadable, useSetRecoilState } from 'recoil-stage';
import { describe, expect, it } from 'vitest';
import { createAtom } from './support';

const { Activity, StrictMode, useEffect } = React;

function createSource(value) {
  const listeners = new Set<(value: unknown) => void>();
  const source = {
    value,
    change(next) {
      source.value = next;
      for (const listener of listeners) listener(next);
    },
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
  return source;
}

const following =
  (source, read = () => source.value) =>
  ({ setSelf, trigger }) => {
    if (trigger === 'get') setSelf(read());
    return source.listen(setSelf);
  };

it.each([
  ['a write', 'set', 'from props'],
  ['an updater', 'get', () => 'from props'],
])(
  'StrictMode starts an effect again with its first trigger, after %s',
  (_, expected, writtenValue) => {
    const triggers = [];
    const draft = createAtom('', { effects: [({ trigger }) => void triggers.push(trigger)] });
    function Seed() {
      const setDraft = useSetRecoilState(draft);
      useEffect(() => setDraft(writtenValue), [setDraft]);
      return null;
    }
    render(
      <RecoilRoot>
        <Seed />
      </RecoilRoot>,
      { wrapper: StrictMode },
    );
    expect(triggers).toEqual([expected, expected]);
  },
);

// React 18 has no Activity.
describe.runIf(Activity)('when a hidden root is shown again', () => {
  async function mountRoot(effect) {
    const node = createAtom('default', { effects: [effect] });
    let set;
    function Shown() {
      const [loadable, setValue] = useRecoilStateLoadable(node);
      set = setValue;
      return String(loadable.valueMaybe());
    }
    const createPage = (mode) => (
      <Activity mode={mode}>
        <RecoilRoot>
          <Shown />
        </RecoilRoot>
      </Activity>
    );
    const { container, rerender } = render(createPage('visible'));
    await act(async () => {});
    return {
      write: (value) => act(async () => set(value)),
      async textAfterHiding(meanwhile = () => {}) {
        for (const step of [() => rerender(createPage('hidden')), meanwhile])
          await act(async () => step());
        await act(async () => rerender(createPage('visible')));
        return container.textContent;
      },
    };
  }

  it.each([
    ['at once', (source) => following(source)],
    ['through a promise', (source) => following(source, async () => source.value)],
  ])('an atom catches up with a source that it reads %s', async (_, effectFor) => {
    const source = createSource('a');
    const createPage = await mountRoot(effectFor(source));
    await act(async () => source.change('b'));
    expect(await createPage.textAfterHiding(() => source.change('c'))).toBe('c');
    expect(await createPage.textAfterHiding(() => source.change('a'))).toBe('a');
  });

  it('an atom that is stored catches up, though the store is back at its first value', async () => {
    const source = createSource('a');
    const createPage = await mountRoot(({ setSelf, onSet }) => {
      setSelf(source.value);
      onSet((value) => (source.value = value));
    });
    await createPage.write('b');
    expect(await createPage.textAfterHiding(() => source.change('a'))).toBe('a');
  });

  it('a write stays if the source has not changed', async () => {
    const createPage = await mountRoot(following(createSource('a')));
    await createPage.write('typed');
    expect(await createPage.textAfterHiding()).toBe('typed');
  });

  it('a write stays if the effect only gives a first value', async () => {
    const createPage = await mountRoot(({ setSelf }) => setSelf(Promise.resolve('fetched')));
    await createPage.write('typed');
    expect(await createPage.textAfterHiding()).toBe('typed');
  });

  it('a write that was made while it was hidden stays, and is stored', async () => {
    const source = createSource('a');
    const createPage = await mountRoot(({ setSelf, onSet }) => {
      setSelf(source.value);
      onSet((value) => (source.value = value));
    });
    expect(await createPage.textAfterHiding(() => createPage.write('late'))).toBe('late');
    expect(source.value).toBe('late');
  });
});

describe.runIf(Activity)('a hidden root restarts its effects from the default', () => {
  /** Hides and shows a root without awaiting anything, and returns the text that it then shows. */
  function toggleRoot(effect, { write, whileHidden }) {
    const node = createAtom(10, { effects: [effect] });
    let set;
    function Shown() {
      const [loadable, setValue] = useRecoilStateLoadable(node);
      set = setValue;
      return String(loadable.contents);
    }
    const createPage = (mode) => (
      <Activity mode={mode}>
        <RecoilRoot>
          <Shown />
        </RecoilRoot>
      </Activity>
    );
    const { container, rerender } = render(createPage('visible'));
    if (write) act(() => set(write));
    rerender(createPage('hidden'));
    whileHidden?.();
    rerender(createPage('visible'));
    return container.textContent;
  }

  describe.each([
    ['resets', ({ resetSelf }) => resetSelf()],
    ['supplies nothing', () => {}],
  ])('if its source was emptied and the effect %s', (_, handleEmpty) => {
    it.each([undefined, 2])('after a write of %s', (write) => {
      const storage = new Map([['count', 1]]);
      function persistCount(params) {
        if (storage.has('count')) params.setSelf(storage.get('count'));
        else handleEmpty(params);
        params.onSet((count) => storage.set('count', count));
      }
      expect(toggleRoot(persistCount, { write, whileHidden: () => storage.clear() })).toBe('10');
    });
  });

  it.each([
    [undefined, '11'],
    [20, '20'],
  ])('so an updater applies once, after a write of %s', (write, expected) => {
    function incrementCount({ setSelf, onSet }) {
      setSelf((count) => count + 1);
      onSet(() => {});
      return () => {};
    }
    expect(toggleRoot(incrementCount, { write })).toBe(expected);
  });
});
