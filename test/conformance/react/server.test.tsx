// @vitest-environment node
import { PassThrough } from 'node:stream';
import { text as readAll } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Fragment, StrictMode, Suspense } from 'react';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import {
  RecoilRoot,
  snapshot_UNSTABLE,
  useRecoilSnapshot,
  useRecoilState,
  useRecoilStateLoadable,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  waitForAll,
} from 'recoil';
import { describe, expect, it, vi } from 'vitest';
import { collectUnhandledRejections } from '../async';
import { State, Value } from '../components';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { createObservedAtom } from './mount';

watchConsole();

const getText = (html) => html.replace(/<!--.*?-->|<template.*?<\/template>/gs, '');

/** Streams `ui`, and gives its text, or `unfinished` if it is stuck once nothing else can run. */
async function streamText(ui, errors = []) {
  let isReady = false;
  const { pipe, abort } = renderToPipeableStream(ui, {
    onAllReady: () => void (isReady = true),
    onError: (error) => void errors.push(error),
  });
  for (let turn = 0; turn < 100 && !isReady; turn++) await nextTurn();
  if (isReady) return getText(await readAll(pipe(new PassThrough())));
  abort();
  return 'unfinished';
}

describe.each([
  ['on the server', Fragment],
  ['on the server, under StrictMode', StrictMode],
])('%s', (_, Mode) => {
  const createPage = (children, initializeState) => (
    <Mode>
      <RecoilRoot initializeState={initializeState}>
        <Suspense fallback="fallback">{children}</Suspense>
      </RecoilRoot>
    </Mode>
  );
  const renderPage = (...args) => getText(renderToString(createPage(...args)));

  it('renders synchronous state through every reading hook', () => {
    const count = createAtom(2);
    const double = createSelector(({ get }) => get(count) * 2);
    function Others() {
      return [
        useRecoilState(count)[0],
        useRecoilStateLoadable(count)[0].contents,
        useRecoilValue_TRANSITION_SUPPORT_UNSTABLE(double),
        useRecoilSnapshot().getLoadable(double).contents,
      ].join();
    }
    const ui = (
      <>
        <Value node={double} />,<State node={double} />,<Others />
      </>
    );
    expect(renderPage(ui)).toBe('4,4,2,2,4,4');
  });

  it('honours initializeState, for that request alone', () => {
    const user = createAtom('nobody');
    expect(renderPage(<Value node={user} />, ({ set }) => set(user, 'Ada'))).toBe('Ada');
    expect(renderPage(<Value node={user} />)).toBe('nobody');
  });

  it('runs atom effects and never cleans them up', async () => {
    const { state, life } = createObservedAtom(0);
    const stored = createAtom('default', { effects: [({ setSelf }) => setSelf('stored')] });
    expect(renderPage(<Value node={waitForAll([state, stored])} />)).toBe('0,stored');
    await nextTurn();
    expect(life).toEqual(['start']);
  });

  it('gives renderToString the fallback for a loading node', () => {
    const query = createSelector(async () => 'done');
    expect(renderPage(<Value node={query} />)).toBe('fallback');
    expect(renderPage(<State node={createSelector(async () => 'done')} />)).toBe('loading');
  });

  it('streams the result of an async selector', async () => {
    const get = vi.fn(async () => 'done');
    const text = await streamText(createPage(<Value node={createSelector(get)} />));
    expect(text).toBe(pickByLibrary({ recoil: 'unfinished', ours: 'done' }));
    expect(get).toHaveBeenCalledOnce();
  });

  it('streams a chain of async selectors and async atoms', async () => {
    const id = createAtom(0, { effects: [({ setSelf }) => setSelf(nextTurn(7))] });
    const greeting = createAtom(nextTurn('Hello'));
    const user = createSelector(({ get }) => nextTurn(`user ${get(id)}`));
    const line = createSelector(async ({ get }) => `${get(greeting)}, ${get(user)}`);
    const text = await streamText(createPage(<Value node={line} />));
    expect(text).toBe(pickByLibrary({ recoil: 'unfinished', ours: 'Hello, user 7' }));
  });

  it('streams an async selector that has no boundary inside the root', async () => {
    const get = vi.fn(() => nextTurn('done'));
    const text = await streamText(
      <Mode>
        <RecoilRoot>
          <Value node={createSelector(get)} />
        </RecoilRoot>
      </Mode>,
    );
    expect(text).toBe(pickByLibrary({ recoil: 'unfinished', ours: 'done' }));
    expect(get).toHaveBeenCalledOnce();
  });

  it('reports a rejected selector to the stream, and leaves its fallback', async () => {
    const error = new Error('offline');
    const errors = [];
    const query = createSelector(() => Promise.reject(error));
    let text;
    const unhandled = await collectUnhandledRejections(async () => {
      text = await streamText(createPage(<Value node={query} />), errors);
    });
    expect([text, errors.includes(error), unhandled.includes(error)]).toEqual(
      pickByLibrary({ recoil: ['unfinished', false, true], ours: ['fallback', true, false] }),
    );
  });

  it('does not show a request the selector result of an earlier one', () => {
    let session = 'Ada';
    const user = createSelector(() => session);
    expect(renderPage(<Value node={user} />)).toBe('Ada');
    session = 'Grace';
    expect(renderPage(<Value node={user} />)).toBe(pickByLibrary({ recoil: 'Ada', ours: 'Grace' }));
  });

  it('does not let two requests in flight share an execution', async () => {
    const sessions = ['Ada', 'Grace'];
    const user = createSelector(() => nextTurn(sessions.shift()));
    const request = () => streamText(createPage(<Value node={user} />));
    expect(await Promise.all([request(), request()])).toEqual(
      pickByLibrary({ recoil: ['unfinished', 'unfinished'], ours: ['Ada', 'Grace'] }),
    );
  });

  it('keeps results read in initializeState or a snapshot to their own request', () => {
    let session = 'Ada';
    const user = createSelector(() => session);
    const copy = createAtom('');
    const FromSnapshot = () => useRecoilSnapshot().getLoadable(user).contents;
    const ui = (
      <>
        <Value node={copy} />/<FromSnapshot />
      </>
    );
    const request = () =>
      renderPage(ui, ({ set, getLoadable }) => set(copy, getLoadable(user).contents));
    expect(request()).toBe('Ada/Ada');
    session = 'Grace';
    expect(request()).toBe(pickByLibrary({ recoil: 'Ada/Ada', ours: 'Grace/Grace' }));
  });

  it('shares a request’s results with the roots nested in it', () => {
    const get = vi.fn(() => 'Ada');
    const reader = <Value node={createSelector(get)} />;
    expect(
      renderPage(
        <>
          {reader}/<RecoilRoot>{reader}</RecoilRoot>
        </>,
      ),
    ).toBe('Ada/Ada');
    expect(get).toHaveBeenCalledOnce();
  });

  it('shares a settled default promise between requests', async () => {
    const { promise, resolve } = createDeferred();
    const config = createAtom(promise);
    expect(renderPage(<Value node={config} />)).toBe('fallback');
    resolve('loaded');
    await nextTurn();
    expect(renderPage(<Value node={config} />)).toBe('loaded');
  });

  it('throws from a reading hook without a root', () => {
    expect(() => renderToString(<Value node={createAtom(0)} />)).toThrow('<RecoilRoot>');
  });
});

it('never expires a snapshot on the server', () => {
  installFakeTimers();
  const { state, life } = createObservedAtom(1);
  const snapshot = snapshot_UNSTABLE();
  snapshot.getLoadable(state);
  vi.advanceTimersByTime(600_000);
  expect([snapshot.isRetained(), life]).toEqual([true, ['start']]);
});
