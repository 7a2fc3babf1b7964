import { snapshot_UNSTABLE } from 'recoil';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { getPromiseState } from '../async';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary } from '../harness';
import { createAtom, createSelector } from '../nodes/root';
import { installFakeTimers } from './clock';
import { createObservedAtom } from './mount';

const logs = watchConsole();
const readContents = (snapshot, node) => snapshot.getLoadable(node).contents;

let wait;
beforeEach(() => void (wait = installFakeTimers()));

describe('a snapshot', () => {
  it('starts from the defaults, or from what its initialiser wrote', () => {
    const count = createAtom(1);
    const double = createSelector(({ get }) => get(count) * 2);
    const seeded = snapshot_UNSTABLE(({ set }) => set(count, 5));
    expect([readContents(seeded, double), readContents(snapshot_UNSTABLE(), double)]).toEqual([
      10, 2,
    ]);
  });

  it('evaluates selectors on demand, and lets async ones progress', async () => {
    const { promise, resolve } = createDeferred();
    const get = vi.fn(() => promise);
    const query = createSelector(get);
    const snapshot = snapshot_UNSTABLE();
    expect(get).not.toHaveBeenCalled();
    expect(snapshot.getLoadable(query).state).toBe('loading');
    resolve('done');
    expect(await snapshot.getPromise(query)).toBe('done');
    expect(snapshot.getLoadable(query)).toMatchObject({ state: 'hasValue', contents: 'done' });
  });

  it('rejects getPromise for a failed node', async () => {
    const failed = createSelector(() => {
      throw new Error('broken');
    });
    await expect(snapshot_UNSTABLE().getPromise(failed)).rejects.toThrow('broken');
  });

  it('shares executions and results with its copies, and in Recoil with other snapshots', async () => {
    const get = vi.fn(async () => ({}));
    const query = createSelector(get);
    const snapshot = snapshot_UNSTABLE();
    const copy = snapshot.map(() => {});
    const [first, second] = await Promise.all([snapshot.getPromise(query), copy.getPromise(query)]);
    expect(second).toBe(first);
    expect(get).toHaveBeenCalledOnce();
    const other = await snapshot_UNSTABLE().getPromise(query);
    expect(other === first).toBe(pickByLibrary({ recoil: true, ours: false }));
  });

  it('has methods that work when destructured', async () => {
    const count = createAtom(1);
    const { getLoadable, getPromise, getInfo_UNSTABLE, getNodes_UNSTABLE, map, asyncMap } =
      snapshot_UNSTABLE(({ set }) => set(count, 2));
    expect(getLoadable(count).contents).toBe(2);
    expect(await getPromise(count)).toBe(2);
    expect(getInfo_UNSTABLE(count).isSet).toBe(true);
    expect([...getNodes_UNSTABLE()]).toContain(count);
    const cleared = map(({ reset }) => reset(count));
    const raised = await asyncMap(async ({ set }) => set(count, 3));
    expect([readContents(cleared, count), readContents(raised, count)]).toEqual([1, 3]);
  });

  it('gets a new id and store id from every map, even an empty one', () => {
    const first = snapshot_UNSTABLE();
    const all = [first, first.map(() => {}), first.map(() => {})];
    expect(new Set(all.map((snapshot) => snapshot.getID())).size).toBe(3);
    expect(new Set(all.map((snapshot) => snapshot.getStoreID())).size).toBe(3);
    expect([typeof first.getID(), typeof first.getStoreID()]).toEqual(['number', 'number']);
  });

  it('changes under the same id when an effect started in it sets its atom', () => {
    let push;
    const live = createAtom(0, { effects: [({ setSelf }) => void (push = setSelf)] });
    const double = createSelector(({ get }) => get(live) * 2);
    const snapshot = snapshot_UNSTABLE();
    const id = snapshot.getID();
    expect(readContents(snapshot, double)).toBe(0);
    push(2);
    expect([
      readContents(snapshot, live),
      readContents(snapshot, double),
      snapshot.getID(),
    ]).toEqual([2, 4, id]);
  });
});

describe('mapping a snapshot', () => {
  it('applies each write at once to a copy, and leaves the original alone', () => {
    const count = createAtom(1);
    const double = createSelector(({ get }) => get(count) * 2);
    const original = snapshot_UNSTABLE();
    const seen = [readContents(original, double)];
    const mapped = original.map((copy) => {
      copy.set(count, 2);
      seen.push(readContents(copy, double));
      copy.reset(count);
      seen.push(readContents(copy, double));
      copy.set(count, (n) => n + 4);
    });
    expect([...seen, readContents(mapped, double), readContents(original, double)]).toEqual([
      2, 4, 2, 10, 2,
    ]);
  });

  it('writes through a writable selector', () => {
    const count = createAtom(1);
    const double = createSelector(({ get }) => get(count) * 2, {
      set: ({ set }, value) => set(count, value / 2),
    });
    const mapped = snapshot_UNSTABLE().map(({ set }) => set(double, (n) => n + 10));
    expect(readContents(mapped, count)).toBe(6);
  });

  it('returns the copy itself, still writable', () => {
    const count = createAtom(1);
    let copy;
    const mapped = snapshot_UNSTABLE().map((mutable) => void (copy = mutable));
    expect(mapped).toBe(copy);
    mapped.set(count, 2);
    expect(readContents(mapped, count)).toBe(2);
  });

  it('does not let a later write to the source reach its copy', () => {
    const count = createAtom(1);
    const source = snapshot_UNSTABLE().map(({ set }) => set(count, 2));
    const copy = source.map(() => {});
    source.set(count, 3);
    expect([readContents(source, count), readContents(copy, count)]).toEqual([3, 2]);
  });

  it('keeps the copy alive while asyncMap waits, and not for ever', async () => {
    const count = createAtom(1);
    const { promise, resolve } = createDeferred();
    let copy;
    const mapping = snapshot_UNSTABLE().asyncMap(async (mutable) => {
      copy = mutable;
      mutable.set(count, await promise);
    });
    await wait(1000);
    expect(copy.isRetained()).toBe(true);
    resolve(2);
    const mapped = await mapping;
    expect([readContents(mapped, count), mapped.isRetained()]).toEqual([2, true]);
    await wait(10);
    expect(mapped.isRetained()).toBe(false);
  });
});

describe('the lifetime of a snapshot', () => {
  it('is 10 ms, after which its effects are cleaned up', async () => {
    const { state, life } = createObservedAtom(0);
    const snapshot = snapshot_UNSTABLE();
    snapshot.getLoadable(state);
    await wait(9);
    expect([snapshot.isRetained(), life]).toEqual([true, ['start']]);
    await wait(1);
    expect([snapshot.isRetained(), life]).toEqual([false, ['start', 'cleanup']]);
  });

  it('lasts until the last hold goes, however often one is released', async () => {
    const { state, life } = createObservedAtom(0);
    const snapshot = snapshot_UNSTABLE();
    snapshot.getLoadable(state);
    const [releaseFirst, releaseSecond] = [snapshot.retain(), snapshot.retain()];
    await wait(1000);
    releaseFirst();
    releaseFirst();
    expect([snapshot.isRetained(), life]).toEqual([true, ['start']]);
    releaseSecond();
    expect([snapshot.isRetained(), life]).toEqual([false, ['start', 'cleanup']]);
  });

  it('still answers reads once released, with a message', async () => {
    const count = createAtom(1);
    const double = createSelector(({ get }) => get(count) * 2);
    const snapshot = snapshot_UNSTABLE(({ set }) => set(count, 2));
    await wait(10);
    expect([readContents(snapshot, count), readContents(snapshot, double)]).toEqual([2, 4]);
    expect(logs.take().join()).toContain('Snapshots only last for the duration');
  });

  it('answers a read that was pending when it was released', async () => {
    const { promise, resolve } = createDeferred();
    const answer = snapshot_UNSTABLE().getPromise(createSelector(() => promise));
    await wait(10);
    resolve('late');
    expect(await getPromiseState(answer)).toEqual(
      pickByLibrary({ recoil: { error: expect.anything() }, ours: { value: 'late' } }),
    );
  });

  it('cannot be retained once released', async () => {
    const snapshot = snapshot_UNSTABLE();
    await wait(10);
    expect(() => snapshot.retain()).toThrow('already been released');
  });
});
