// @vitest-environment node
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { lazy, Suspense } from 'react';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import {
  atom,
  atomFamily,
  noWait,
  RecoilRoot,
  constSelector,
  snapshot_UNSTABLE,
  useRecoilSnapshot,
  useRecoilValue,
  useRecoilValueLoadable,
} from 'recoil-stage';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createAtom, createSelector, createValueTracker } from './support';

let keys = 0;
const createFamily = (options) => atomFamily({ key: `family-${keys++}`, ...options });

const Read = ({ use }) => String(use());

const createPage = (children, initializeState?) => (
  <RecoilRoot initializeState={initializeState}>
    <Suspense fallback="fallback">{children}</Suspense>
  </RecoilRoot>
);

const createReader = (getNode) => <Read use={() => useRecoilValue(getNode())} />;

const streamHtml = (ui) =>
  new Promise<string>((resolve) => {
    const { pipe } = renderToPipeableStream(ui, {
      onAllReady: () => resolve(text(pipe(new PassThrough()))),
    });
  }).then((html) => html.replace(/<!--.*?-->/g, ''));

/** Lets React finish its work before and after each second. */
async function advanceSeconds(seconds) {
  for (let second = 0; second <= seconds; second++) {
    if (second) vi.advanceTimersByTime(1000);
    for (let turn = 0; turn < 5; turn++) await nextTurn();
  }
}

const installFakeTimers = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
afterEach(() => void vi.useRealTimers());

/** React's server renderers keep the context values of their latest render. */
async function clearLastRender() {
  renderToString(createPage('done'));
  await streamHtml(createPage('done'));
}

function createSubscribedAtom(options?) {
  const listeners = new Set<(value: string) => void>();
  const effect = ({ setSelf }) => {
    listeners.add(setSelf);
    return () => void listeners.delete(setSelf);
  };
  return { listeners, node: atom({ key: `subscribed-${keys++}`, effects: [effect], ...options }) };
}

describe.each([
  ['a render', (getNode) => streamHtml(createPage(createReader(getNode)))],
  ['a snapshot', (getNode) => snapshot_UNSTABLE().getPromise(getNode())],
])('%s on a server', (_, request) => {
  let user;
  async function getResponses(getNode) {
    const answers = [];
    for (user of ['Ann', 'Bob', 'Cy']) answers.push(await request(getNode));
    return answers;
  }

  it.each([
    ['an async function', (ask) => async () => ask()],
    ['a function that returns a promise', (ask) => () => Promise.resolve(ask())],
    ['a function that returns a family’s node', (ask) => () => constSelector(ask())],
    ['a plain function', (ask) => () => ask()],
  ])('calls a family’s default for itself, if that is %s', async (kind, defaultFor) => {
    const ask = vi.fn(() => user);
    const inbox = createFamily({ default: defaultFor(ask) });
    expect(await getResponses(() => inbox('drafts'))).toEqual(['Ann', 'Bob', 'Cy']);
    // Creating the member also calls any function that is not async, to learn if it returns a node.
    expect(ask).toHaveBeenCalledTimes(kind === 'an async function' ? 3 : 4);
  });

  it('does not get the default of a member that another request made and left unread', async () => {
    user = 'Eve';
    const inbox = createFamily({ default: () => Promise.resolve(user) });
    snapshot_UNSTABLE(() => void inbox('drafts'));
    expect(await getResponses(() => inbox('drafts'))).toEqual(['Ann', 'Bob', 'Cy']);
  });

  it('makes a family’s effects for itself', async () => {
    const createInitialValueEffects = (value) => [({ setSelf }) => setSelf(value)];
    const inbox = createFamily({ default: '', effects: () => createInitialValueEffects(user) });
    expect(await getResponses(() => inbox('drafts'))).toEqual(['Ann', 'Bob', 'Cy']);
  });

  it('starts the effects of a member whose default is a node once', async () => {
    const [effect, profile] = [vi.fn(), createSelector(() => user)];
    const inbox = createFamily({ default: () => profile, effects: [effect] });
    expect(await getResponses(() => inbox('drafts'))).toEqual(['Ann', 'Bob', 'Cy']);
    expect(effect).toHaveBeenCalledTimes(3);
  });

  it('runs selectors for itself, also as the default of an atom', async () => {
    const profile = createAtom(createSelector(async () => user));
    expect(await getResponses(() => profile)).toEqual(['Ann', 'Bob', 'Cy']);
  });

  it('leaves no result of a family’s default behind', async () => {
    const values = createValueTracker();
    const inbox = createFamily({ default: () => Promise.resolve(values.make()) });
    await getResponses(() => inbox(user));
    await clearLastRender();
    expect(await values.survivors()).toBe(0);
  });

  it('waits as long as an effect takes, whatever is collected meanwhile', async () => {
    installFakeTimers();
    const { node, listeners } = createSubscribedAtom();
    const answer = request(() => node);
    await advanceSeconds(5);
    globalThis.gc();
    for (const listener of listeners) listener('at last');
    expect(await answer).toBe('at last');
  });
});

it('calls a family’s async default once for a member that is first used after a wait', async () => {
  const ask = vi.fn((id) => `inbox ${id}`);
  const [inbox, id] = [
    createFamily({ default: async (id) => ask(id) }),
    createSelector(async () => 7),
  ];
  const html = await streamHtml(
    createPage(<Read use={() => useRecoilValue(inbox(useRecoilValue(id)))} />),
  );
  expect([html, ask.mock.calls]).toEqual(['inbox 7', [[7]]]);
});

it('keeps apart two requests that come to a new member in the same turn', async () => {
  let user;
  const [inbox, gate] = [createFamily({ default: () => user }), Promise.resolve()];
  async function request(name, isRead) {
    const snapshot = snapshot_UNSTABLE();
    await nextTurn();
    return () => gate.then(() => ((user = name), isRead(snapshot, inbox('drafts'))));
  }
  const ann = await request('Ann', () => 'unread');
  const bob = await request('Bob', (snapshot, node) => snapshot.getLoadable(node).contents);
  expect(await Promise.all([ann(), bob()])).toEqual(['unread', 'Bob']);
});

it('gives a request whose call of a family’s effects throws none of another’s', () => {
  let user = { name: 'Ann' };
  const createInitialValueEffects = (value) => [({ setSelf }) => setSelf(value)];
  const inbox = createFamily({ default: '', effects: () => createInitialValueEffects(user.name) })(
    1,
  );
  user = undefined;
  const snapshot = snapshot_UNSTABLE();
  expect(() => snapshot.getLoadable(inbox)).toThrow(TypeError);
  expect(() => snapshot.getLoadable(inbox)).toThrow(TypeError);
});

it('keeps the answer of a family’s one promise for members that are made later', async () => {
  const inbox = createFamily({ default: Promise.resolve('empty') });
  await createValueTracker().survivors();
  expect(await streamHtml(createPage(createReader(() => inbox(1))))).toBe('empty');
});

it.each([
  ['has a promise that nobody took', ({ setSelf }) => setSelf(new Promise(() => {}))],
  ['waits for an atom that is never set', ({ getPromise }) => void getPromise(createFamily({})(1))],
])('ends a render’s effects although one %s', async (_, effect) => {
  installFakeTimers();
  const cleanup = vi.fn();
  const node = createAtom('', { effects: [effect, () => cleanup] });
  renderToString(createPage(<Read use={() => useRecoilValueLoadable(node).state} />));
  await advanceSeconds(2);
  expect(cleanup).toHaveBeenCalledOnce();
});

describe('a finished request is freed, and its subscriptions end', () => {
  it.each([
    ['after a render', { default: '' }, (node) => createReader(() => node)],
    ['after a render that gave up waiting', {}, (node) => createReader(() => node)],
    [
      'after a render that read a snapshot',
      { default: '' },
      (node) => <Read use={() => useRecoilSnapshot().getLoadable(node).state} />,
    ],
  ])('%s', async (_, options, readerOf) => {
    installFakeTimers();
    const [values, session] = [createValueTracker(), createAtom(null)];
    const { node, listeners } = createSubscribedAtom(options);
    renderToString(createPage(readerOf(node), ({ set }) => set(session, values.make())));
    expect(listeners.size).toBe(1);
    await advanceSeconds(2);
    await clearLastRender();
    expect([listeners.size, await values.survivors()]).toEqual([0, 0]);
  });

  it('once its snapshot has been collected', async () => {
    installFakeTimers();
    const [values, session] = [createValueTracker(), createAtom(null)];
    const { node, listeners } = createSubscribedAtom({ default: '' });
    snapshot_UNSTABLE(({ set }) => set(session, values.make())).getLoadable(node);
    await advanceSeconds(1);
    expect([await values.survivors(), listeners.size]).toEqual([0, 0]);
  });

  it('after a stream was aborted while it waited', async () => {
    installFakeTimers();
    const { node, listeners } = createSubscribedAtom();
    const { abort } = renderToPipeableStream(createPage(createReader(() => node)), {
      onError() {},
    });
    await advanceSeconds(5);
    abort();
    expect(listeners.size).toBe(1);
    await advanceSeconds(120);
    expect(listeners.size).toBe(0);
  });
});

it.each([
  [
    'an effect never unsubscribes',
    (kept) => createAtom(0, { effects: [(all) => void kept.push(all)] }),
  ],
  ['a default never settles', () => createAtom(new Promise(() => {}))],
  [
    'a family’s default never settles',
    (kept) => (kept[0] = createFamily({ default: new Promise(() => {}) }))(1),
  ],
])('a request is freed although %s', async (_, create) => {
  installFakeTimers();
  const [values, session, kept] = [createValueTracker(), createAtom(null), []];
  const node = create(kept);
  const reader = createReader(() => node);
  renderToString(createPage(reader, ({ set }) => set(session, values.make())));
  await advanceSeconds(2);
  await clearLastRender();
  expect(await values.survivors()).toBe(0);
  expect([node, kept]).toHaveLength(2);
});

it('starts effects again for a render that something else has held up', async () => {
  installFakeTimers();
  const { node, listeners } = createSubscribedAtom();
  let load;
  const Late = lazy(() => new Promise((resolve) => (load = resolve)));
  const html = streamHtml(
    createPage(
      <>
        <Read use={() => useRecoilValueLoadable(node).state} />, <Late />
      </>,
    ),
  );
  await advanceSeconds(2);
  expect(listeners.size).toBe(0);
  load({ default: () => createReader(() => node) });
  await advanceSeconds(0);
  for (const listener of listeners) listener('loaded');
  expect(await html).toBe('loading, loaded');
});

it.each([
  ['a hook', useRecoilValueLoadable],
  [
    'noWait',
    function useNoWait(node) {
      return useRecoilValue(noWait(node));
    },
  ],
])('keeps an effect going for a render that throws the promise from %s', async (_, useLoadable) => {
  installFakeTimers();
  const setAfterDelay = ({ setSelf }) => {
    let timer;
    setSelf(new Promise((resolve) => (timer = setTimeout(resolve, 4000, 'slow'))));
    return () => clearTimeout(timer);
  };
  const node = createAtom('', { effects: [setAfterDelay] });
  const html = streamHtml(createPage(<Read use={() => useLoadable(node).getValue()} />));
  await advanceSeconds(5);
  expect(await html).toBe('slow');
});

it('frees the copies of a snapshot that outlives its requests', async () => {
  installFakeTimers();
  const [values, session, base] = [createValueTracker(), createAtom(null), snapshot_UNSTABLE()];
  const { node, listeners } = createSubscribedAtom({ default: Promise.resolve('') });
  await base.map(({ set }) => set(session, values.make())).getPromise(node);
  await advanceSeconds(1);
  expect([await values.survivors(), listeners.size, base.isRetained()]).toEqual([0, 0, true]);
});

it('logs a cleanup that throws, where it would otherwise end the process', async () => {
  installFakeTimers();
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const node = createAtom(0, { effects: [() => () => window.stop()] });
  renderToString(createPage(createReader(() => node)));
  await advanceSeconds(1);
  expect(logged.mock.calls).toEqual([[expect.any(ReferenceError)]]);
  logged.mockRestore();
});
