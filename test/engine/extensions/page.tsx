import { setTimeout as wait } from 'node:timers/promises';
import { act, render } from '@testing-library/react';
import { Suspense } from 'react';
import { RecoilRoot, selectorFamily, useRecoilCallback } from 'recoil-stage';
import { createDeferred, createKey } from '../../conformance/harness';
import { createAtom, createSelector } from '../support';

/** Mounts a root around `content`. `run` calls its argument as the body of a callback. */
export function mountRoot(content, { Root = RecoilRoot, wrapper, ...props } = {}) {
  let call;
  function Controls() {
    call = useRecoilCallback((context) => (body) => body(context), []);
    return null;
  }
  const createPage = (children, more) => (
    <Root {...props} {...more}>
      <Controls />
      <Suspense fallback="suspended">{children}</Suspense>
    </Root>
  );
  const { container, rerender, unmount } = render(createPage(content), { wrapper });
  return {
    unmount,
    text: () => container.textContent,
    show: (children, more) => rerender(createPage(children, more)),
    run(body) {
      let result;
      act(() => void (result = call(body)));
      return result;
    },
  };
}

/** Records requests, which the test answers by hand. As with `fetch`, aborting one rejects it. */
export function createServer() {
  const requests = [];
  return {
    requests,
    ask(input, signal) {
      const request = { input, signal, ...createDeferred() };
      signal?.addEventListener('abort', () => request.reject(signal.reason));
      requests.push(request);
      return request.promise;
    },
    aborted: () => requests.map(({ signal }) => signal.aborted),
  };
}

/** A search whose requests take a signal: `query` reads `text`, and `member` its parameter. */
export function createSearch() {
  const server = createServer();
  const text = createAtom('a');
  const query = createSelector(({ get, signal }) => server.ask(get(text), signal));
  const member = selectorFamily({
    key: createKey(),
    get:
      (input) =>
      ({ signal }) =>
        server.ask(input, signal),
  });
  return { ...server, text, query, member };
}

/** Long enough for a snapshot that nobody retains to be released. */
export const waitForAutoRelease = () => act(() => wait(60));
