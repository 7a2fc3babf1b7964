// @vitest-environment node
import { Writable } from 'node:stream';
import { setTimeout as wait } from 'node:timers/promises';
import { Suspense } from 'react';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import {
  atom,
  RecoilRoot,
  selector,
  snapshot_UNSTABLE,
  useRecoilValue,
  useRecoilValueLoadable,
} from 'recoil-stage';
import { describe, expect, it, vi } from 'vitest';

function streamHtml(element) {
  return new Promise((resolve, reject) => {
    let html = '';
    const sink = new Writable({
      write(chunk, _encoding, done) {
        html += chunk;
        done();
      },
    }).on('finish', () => resolve(html));
    const { pipe } = renderToPipeableStream(element, {
      onAllReady: () => pipe(sink),
      onError: reject,
    });
  });
}

it('streams a page whose requests take a signal, one after the other', async () => {
  const signals = [];
  const request = (key, text) =>
    selector({
      key,
      get: ({ signal }) => (signals.push(signal), wait(25, text, { signal })),
      equals: (a, b) => a === b,
    });
  const [first, second] = [request('first', 'Ada '), request('second', 'Lovelace')];
  const Name = () => useRecoilValue(first) + useRecoilValue(second);
  const html = await streamHtml(
    <RecoilRoot ownCache>
      <Suspense>
        <Name />
      </Suspense>
    </RecoilRoot>,
  );
  expect(html).toContain('Ada Lovelace');
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, false]);
});

describe.concurrent('a request that is never answered', () => {
  function createEndlessQuery(key) {
    const signals = [];
    const query = selector({
      key,
      get: ({ signal }) => new Promise(() => signals.push(signal)),
    });
    return { query, aborted: () => signals.map(({ aborted }) => aborted) };
  }

  const createPage = (Reader) => (
    <RecoilRoot>
      <Suspense>
        <Reader />
      </Suspense>
    </RecoilRoot>
  );

  it('goes on while a stream waits for it', async () => {
    const { query, aborted } = createEndlessQuery('streaming');
    const element = createPage(() => useRecoilValue(query));
    const { abort } = renderToPipeableStream(element, { onError() {} });
    await wait(2500);
    expect(aborted()).toEqual([false]);
    abort();
  });

  it('aborts after renderToString has returned the fallback', async () => {
    const { query, aborted } = createEndlessQuery('string');
    renderToString(createPage(() => useRecoilValue(query)));
    await vi.waitFor(() => expect(aborted()).toEqual([true]), { timeout: 10_000 });
  });

  it('aborts once the page has been sent with its loading state', async () => {
    const { query, aborted } = createEndlessQuery('sent');
    expect(await streamHtml(createPage(() => useRecoilValueLoadable(query).state))).toContain(
      'loading',
    );
    await vi.waitFor(() => expect(aborted()).toEqual([true]), { timeout: 10_000 });
  });

  it("goes on for a component that throws its loadable's promise", async () => {
    const { query, aborted } = createEndlessQuery('thrown');
    renderToPipeableStream(createPage(() => useRecoilValueLoadable(query).getValue()));
    await wait(2500);
    expect(aborted()).toEqual([false]);
  });

  it('aborts when the snapshot that asked is released', async () => {
    const { query, aborted } = createEndlessQuery('released');
    const snapshot = snapshot_UNSTABLE();
    const release = snapshot.retain();
    snapshot.getLoadable(query);
    await wait(30);
    expect(aborted()).toEqual([false]);
    release();
    await wait(0);
    expect(aborted()).toEqual([true]);
  });
});

it("keeps an equal result in a snapshot's copy, and not from one request to the next", () => {
  const text = atom({ key: 'text', default: 'a' });
  const words = selector({
    key: 'words',
    get: ({ get }) => get(text).trim().split(' '),
    equals: (a, b) => a.join() === b.join(),
  });
  const request = snapshot_UNSTABLE();
  const first = request.getLoadable(words).contents;
  expect(request.map(({ set }) => set(text, 'a ')).getLoadable(words).contents).toBe(first);
  expect(snapshot_UNSTABLE().getLoadable(words).contents).not.toBe(first);
});
