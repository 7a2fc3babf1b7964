import { Suspense, useEffect } from 'react';
import { renderToString } from 'react-dom/server';
import { RecoilRoot, useRecoilState, useSetRecoilState } from 'recoil';
import { expect, it, vi } from 'vitest';
import { settleUpdates } from '../async';
import { Hook, State, Value } from '../components';
import { createDeferred, pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { describeWithRoot, createQuery } from './mount';

describeWithRoot('hydration', ({ render, logs }) => {
  function hydrateHtml(ui, html) {
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = html;
    const serverElement = container.querySelector('p');
    const onRecoverableError = vi.fn();
    render(ui, { container, hydrate: true, onRecoverableError });
    return {
      text: () => container.textContent,
      keptServerDom: () => container.querySelector('p') === serverElement,
      onRecoverableError,
    };
  }

  it('adopts the server’s markup and goes on to update it', async () => {
    const count = createAtom(0);
    const double = createSelector(({ get }) => get(count) * 2);
    const counter = {};
    const ui = (
      <RecoilRoot initializeState={({ set }) => set(count, 2)}>
        <Hook use={() => useRecoilState(count)} into={counter} />
        <p>
          <Value node={double} />
        </p>
      </RecoilRoot>
    );
    const page = hydrateHtml(ui, renderToString(ui));
    expect(page.text()).toBe('4');
    await settleUpdates(() => counter.current[1](3));
    expect([page.text(), page.keptServerDom()]).toEqual(['6', true]);
    expect(page.onRecoverableError).not.toHaveBeenCalled();
  });

  it('hydrates a loadable that the server left loading', async () => {
    const { query, answer } = createQuery();
    const ui = (
      <RecoilRoot>
        <p>
          <State node={query} />
        </p>
      </RecoilRoot>
    );
    const page = hydrateHtml(ui, '<p>loading</p>');
    await answer('done');
    expect([page.text(), page.keptServerDom()]).toEqual(['done', true]);
    expect(page.onRecoverableError).not.toHaveBeenCalled();
  });

  it('keeps streamed content on screen until the client has the value too', async () => {
    const { query, answer } = createQuery();
    const ui = (
      <RecoilRoot>
        <Suspense fallback="fallback">
          <p>
            <Value node={query} />
          </p>
        </Suspense>
      </RecoilRoot>
    );
    const page = hydrateHtml(ui, '<!--$--><p>done</p><!--/$-->');
    await settleUpdates();
    expect(page.text()).toBe('done');
    await answer('done');
    expect([page.text(), page.keptServerDom()]).toEqual(['done', true]);
    expect(page.onRecoverableError).not.toHaveBeenCalled();
  });

  it.each([
    ['an atom', () => createAtom('light')],
    [
      'an atom with an effect',
      () => createAtom('none', { effects: [({ setSelf }) => setSelf('light')] }),
    ],
  ])('hydrates a late boundary without a mismatch after %s has moved on', async (_, create) => {
    const theme = create();
    const code = createDeferred();
    let isLoaded = false;
    function Late() {
      if (!isLoaded) throw code.promise;
      return <Value node={theme} />;
    }
    function useDarkTheme() {
      const setTheme = useSetRecoilState(theme);
      useEffect(() => setTheme('dark'), [setTheme]);
    }
    const ui = (
      <RecoilRoot>
        <Hook use={useDarkTheme} />
        <Suspense fallback="fallback">
          <p>
            <Late />
          </p>
        </Suspense>
      </RecoilRoot>
    );
    const page = hydrateHtml(ui, '<!--$--><p>light</p><!--/$-->');
    isLoaded = true;
    await settleUpdates(code.resolve);
    expect(page.text()).toBe('dark');
    expect(page.keptServerDom()).toBe(pickByLibrary({ recoil: false, ours: true }));
    expect(page.onRecoverableError.mock.calls.length > 0).toBe(
      pickByLibrary({ recoil: true, ours: false }),
    );
    logs.take();
  });
});
