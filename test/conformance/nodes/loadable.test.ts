import { RecoilLoadable, snapshot_UNSTABLE } from 'recoil';
import { describe, expect, it, vi } from 'vitest';
import { getPromiseState, settleUpdates } from '../async';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import { createFailure, LOADING, createAtom, getState } from './root';

watchConsole();
const error = new Error('the reason');
const { of, all, isLoadable } = RecoilLoadable;

function getThrown(fn) {
  try {
    fn();
  } catch (thrown) {
    return thrown;
  }
  return expect.unreachable('nothing was thrown');
}

describe.each([
  ['hasValue', 'value', () => of('the value')],
  ['hasError', 'error', () => RecoilLoadable.error(error)],
  ['loading', 'promise', () => RecoilLoadable.loading()],
])('a loadable in the state %s', (state, holds, create) => {
  const loadable = create();

  it('is a frozen instance with a state and contents', () => {
    expect(Object.isFrozen(loadable)).toBe(true);
    expect(Object.keys(loadable)).toEqual(['state', 'contents']);
    expect(loadable.state).toBe(state);
    expect(isLoadable(loadable)).toBe(true);
    expect(isLoadable({ ...loadable })).toBe(false);
  });

  it(`gives out its ${holds}`, () => {
    expect(loadable[`${holds}Maybe`]()).toBe(loadable.contents);
    expect(loadable[`${holds}OrThrow`]()).toBe(loadable.contents);
  });

  it.each(['value', 'error', 'promise'].filter((kind) => kind !== holds))('has no %s', (kind) => {
    expect(loadable[`${kind}Maybe`]()).toBeUndefined();
    const thrown = getThrown(() => loadable[`${kind}OrThrow`]());
    expect(thrown).toBeInstanceOf(Error);
    expect(thrown.message).toContain(`Loadable expected ${kind}`);
    expect(thrown.message).toContain(state);
    expect(thrown.message).not.toMatch(/the value|the reason/);
  });
});

describe('a loadable', () => {
  it('returns its value from getValue, and throws anything else', () => {
    const loading = RecoilLoadable.loading();
    expect(of(1).getValue()).toBe(1);
    expect(getThrown(() => RecoilLoadable.error(error).getValue())).toBe(error);
    expect(getThrown(() => loading.getValue())).toBe(loading.contents);
  });

  it('turns into a promise', async () => {
    const loading = RecoilLoadable.loading();
    await expect(of(1).toPromise()).resolves.toBe(1);
    await expect(RecoilLoadable.error(error).toPromise()).rejects.toBe(error);
    expect(loading.toPromise()).toBe(loading.contents);
  });

  it('stays loading after its promise has settled', async () => {
    const loadable = of(Promise.resolve(1));
    await settleUpdates();
    expect(loadable.state).toBe('loading');
  });

  it('is another with the same state and identical contents', () => {
    const promise = Promise.resolve();
    expect(of(1).is(of(1))).toBe(true);
    expect(of(promise).is(of(promise))).toBe(true);
    expect(RecoilLoadable.error(error).is(RecoilLoadable.error(error))).toBe(true);
    expect(of({}).is(of({}))).toBe(false);
    expect(of(error).is(RecoilLoadable.error(error))).toBe(false);
  });

  it('from a store is of the same kind', () => {
    const loadable = snapshot_UNSTABLE().getLoadable(createAtom(1));
    expect([isLoadable(loadable), Object.isFrozen(loadable)]).toEqual([true, true]);
    expect(loadable).toStrictEqual(of(1));
  });
});

describe('map', () => {
  const createThrower = (thrown) => () => {
    throw thrown;
  };

  it('calls the mapper at once for a value, and flattens its result', async () => {
    expect(getState(of(1).map((n) => n + 1))).toBe(2);
    expect(getState(of(1).map((n) => of(n + 1)))).toBe(2);
    expect(getState(of(1).map(() => RecoilLoadable.error(error)))).toEqual(createFailure(error));
    expect(getState(of(1).map(createThrower(error)))).toEqual(createFailure(error));
    const later = of(1).map(async (n) => n + 1);
    expect(await later.promiseOrThrow()).toBe(2);
  });

  it('returns an error as it is', () => {
    const failed = RecoilLoadable.error(error);
    const mapper = vi.fn();
    expect(failed.map(mapper)).toBe(failed);
    expect(mapper).not.toHaveBeenCalled();
  });

  it.each([
    ['a value', (n) => n + 1, { value: 2 }],
    ['a promise', async (n) => n + 1, { value: 2 }],
    ['a loadable', (n) => of(n + 1), { value: 2 }],
    ['a loading loadable', (n) => of(Promise.resolve(n + 1)), { value: 2 }],
    ['a failed loadable', () => RecoilLoadable.error(error), { error }],
    ['an exception', createThrower(error), { error }],
  ])('waits while loading, then takes %s from the mapper', async (_, mapper, outcome) => {
    const mapLoadable = of(Promise.resolve(1)).map(mapper);
    expect(await getPromiseState(mapLoadable.promiseOrThrow())).toEqual(outcome);
  });

  it('passes a rejection on without calling the mapper', async () => {
    const mapper = vi.fn();
    await expect(of(Promise.reject(error)).map(mapper).contents).rejects.toBe(error);
    expect(mapper).not.toHaveBeenCalled();
  });

  const createSuspendOnceMapper = () =>
    vi.fn((n) => n + 1).mockImplementationOnce(createThrower(Promise.resolve('ignored')));

  it('on a loading loadable retries a mapper that throws a promise', async () => {
    expect(await of(Promise.resolve(1)).map(createSuspendOnceMapper()).contents).toBe(2);
  });

  it('on a value retries a mapper that throws a promise', async () => {
    const mapLoadable = async () => of(1).map(createSuspendOnceMapper()).promiseOrThrow();
    expect(await getPromiseState(mapLoadable())).toEqual(
      pickByLibrary({ recoil: { error: expect.any(TypeError) }, ours: { value: 2 } }),
    );
  });
});

describe('RecoilLoadable', () => {
  it('.of keeps a loadable, waits for a promise and wraps anything else', () => {
    const [failed, promise, node] = [RecoilLoadable.error(error), Promise.resolve(), createAtom(0)];
    expect(of(failed)).toBe(failed);
    expect(of(promise).promiseOrThrow()).toBe(promise);
    expect(of({ then() {} }).state).toBe('loading');
    for (const value of [undefined, null, error, node])
      expect(of(value).valueOrThrow()).toBe(value);
  });

  it('.loading never settles, and differs on every call', async () => {
    expect(await getPromiseState(RecoilLoadable.loading().contents)).toBe('pending');
    expect(RecoilLoadable.loading().is(RecoilLoadable.loading())).toBe(false);
  });

  it('.isLoadable rejects everything else', () => {
    for (const other of [null, undefined, 1, Promise.resolve()])
      expect(isLoadable(other)).toBe(false);
  });
});

describe.each([
  ['an array', (items) => items],
  ['an object', (items) => Object.fromEntries(items.map((item, index) => ['zyx'[index], item]))],
])('RecoilLoadable.all over %s', (_, shaped) => {
  it('has a value at once if every entry has', () => {
    expect(getState(all(shaped([of(1), 2])))).toEqual(shaped([1, 2]));
    expect(getState(all(shaped([])))).toEqual(shaped([]));
  });

  it('has the first error by position, even while entries are pending', () => {
    const entries = [RecoilLoadable.loading(), RecoilLoadable.error(1), RecoilLoadable.error(2)];
    expect(getState(all(shaped(entries)))).toEqual(createFailure(1));
  });

  it('is otherwise loading until all have arrived', async () => {
    const { promise, resolve } = createDeferred();
    const loadable = all(shaped([promise, of(Promise.resolve(2)), 3]));
    expect(getState(loadable)).toBe(LOADING);
    expect(await getPromiseState(loadable.contents)).toBe('pending');
    resolve(1);
    expect(await loadable.contents).toEqual(shaped([1, 2, 3]));
  });

  it('rejects as soon as a pending entry does', async () => {
    const loadable = all(shaped([RecoilLoadable.loading(), Promise.reject(error)]));
    await expect(loadable.contents).rejects.toBe(error);
  });
});
