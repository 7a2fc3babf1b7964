import { atom, DefaultValue, RecoilLoadable, snapshot_UNSTABLE } from 'recoil';
import { expect, it, vi } from 'vitest';
import { getPromiseState, settleUpdates, collectUnhandledRejections } from '../async';
import { watchConsole } from '../console';
import { createDeferred, pickByLibrary, createKey } from '../harness';
import {
  createCountedSelector,
  describeRoots,
  createFailure,
  LOADING,
  createAtom,
  createPendingSelector,
  readFresh,
} from './root';

watchConsole();
const error = new Error('failed');

describeRoots("an atom's default", ({ mount }) => {
  it.each([0, '', false, null, undefined, { a: 1 }, error])('can be the value %s', (value) => {
    expect(mount().read(createAtom(value))).toBe(value);
  });

  it('can be a function, which is not called', () => {
    const fn = vi.fn();
    expect(mount().read(createAtom(fn))).toBe(fn);
    expect(fn).not.toHaveBeenCalled();
  });

  it('can be left out, so that the atom is loading whenever it is unset', () => {
    const node = atom({ key: createKey() });
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    root.set(node, 1);
    expect(root.read(node)).toBe(1);
    root.reset(node);
    expect(root.read(node)).toBe(LOADING);
  });

  it('can be a promise, whose value leaves the atom unset', async () => {
    const { promise, resolve } = createDeferred();
    const node = createAtom(promise);
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    const handedOut = root.loadable(node).contents;
    await settleUpdates(() => resolve('done'));
    expect(root.read(node)).toBe('done');
    expect(root.info(node).isSet).toBe(false);
    expect(await getPromiseState(handedOut)).toEqual({ value: 'done' });
  });

  it('can be a promise that rejects, which raises no unhandled rejection', async () => {
    const { promise, reject } = createDeferred();
    const node = createAtom(promise);
    const root = mount({ reading: [node] });
    const unhandled = await collectUnhandledRejections(() => settleUpdates(() => reject(error)));
    expect(root.read(node)).toEqual(createFailure(error));
    expect(new Set(unhandled)).toEqual(new Set(pickByLibrary({ recoil: [error], ours: [] })));
  });

  it('can be a promise that rejects before any read, with no unhandled rejection', async () => {
    let node;
    const unhandled = await collectUnhandledRejections(
      () => (node = createAtom(Promise.reject(error))),
    );
    expect(mount().read(node)).toEqual(createFailure(error));
    expect(unhandled).toEqual(pickByLibrary({ recoil: [error], ours: [] }));
  });

  it('can be any object with a then method', async () => {
    const node = createAtom({
      then: (onValue, onError) => Promise.resolve(1).then(onValue, onError),
    });
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates();
    expect(root.read(node)).toBe(1);
  });

  it('is watched from the definition on, so a later store reads it at once', async () => {
    const node = createAtom(Promise.resolve('done'));
    await settleUpdates();
    expect(mount({ reading: [node] }).renders(node)[0]).toBe('done');
    expect(readFresh(node)).toBe('done');
  });

  it('reaches every store that waits for it', async () => {
    const { promise, resolve } = createDeferred();
    const node = createAtom(promise);
    const roots = [mount({ reading: [node] }), mount({ reading: [node] })];
    const inSnapshot = snapshot_UNSTABLE().getPromise(node);
    await settleUpdates(() => resolve('done'));
    expect(roots.map((root) => root.read(node))).toEqual(['done', 'done']);
    expect(await inSnapshot).toBe('done');
  });

  it('loses to a write made while it is pending, until a reset', async () => {
    const { promise, resolve } = createDeferred();
    const node = createAtom(promise);
    const root = mount({ reading: [node] });
    root.set(node, 'written');
    await settleUpdates(() => resolve('default'));
    expect(root.read(node)).toBe('written');
    root.reset(node);
    expect(root.read(node)).toBe('default');
  });

  it('can be a loadable in any state', async () => {
    const root = mount();
    expect(root.read(createAtom(RecoilLoadable.of(1)))).toBe(1);
    expect(root.read(createAtom(RecoilLoadable.error(error)))).toEqual(createFailure(error));
    const pending = createAtom(RecoilLoadable.of(Promise.resolve(2)));
    expect(root.read(pending)).toBe(LOADING);
    await settleUpdates();
    expect(root.read(pending)).toBe(2);
  });

  it.each([
    ['promise', Promise.resolve(1)],
    ['loadable', RecoilLoadable.of(1)],
    ['node', createAtom(1)],
  ])('can be a %s itself, through atom.value', (_, value) => {
    expect(mount().read(createAtom(atom.value(value)))).toBe(value);
  });
});

describeRoots('an atom whose default is a node', ({ mount }) => {
  it('follows that node whenever it is unset', () => {
    const source = createAtom(1);
    const node = createAtom(source);
    const root = mount({ reading: [node] });
    root.set(source, 2);
    expect(root.read(node)).toBe(2);
    root.set(node, 'own');
    root.set(source, 3);
    expect([root.read(node), root.read(source)]).toEqual(['own', 3]);
    root.reset(node);
    expect(root.read(node)).toBe(3);
  });

  it('loads and fails with it', async () => {
    const source = createPendingSelector();
    const node = createAtom(source.node);
    const root = mount();
    expect(root.read(node)).toBe(LOADING);
    await settleUpdates(() => source.reject(error));
    expect(root.read(node)).toEqual(createFailure(error));
  });

  it('is a writable selector in front of an atom with the bare key', () => {
    const name = createKey();
    const node = atom({ key: name, default: createAtom(1) });
    expect(node.key).toBe(`${name}__withFallback`);
    expect(node.constructor.name).toBe('RecoilState');
    const root = mount({ reading: [node] });
    const inner = [...root.snapshot().getNodes_UNSTABLE()].find((other) => other.key === name);
    expect([root.info(node).type, root.info(inner).type]).toEqual(['selector', 'atom']);
    expect(root.read(inner)).toBeInstanceOf(DefaultValue);
    root.set(node, 2);
    expect(root.commits).toEqual([[name]]);
  });

  it('shows its effects the bare key, and a DefaultValue while unset', () => {
    const name = createKey();
    const seen = [];
    const onChange = vi.fn();
    const effect = ({ node, getLoadable, onSet }) => {
      seen.push(node.key, getLoadable(node).contents);
      onSet(onChange);
    };
    const node = atom({ key: name, default: createAtom(1), effects: [effect] });
    const root = mount();
    root.read(node);
    root.set(node, 2);
    root.reset(node);
    const unset = expect.any(DefaultValue);
    expect(seen).toEqual([name, unset]);
    expect(onChange.mock.calls).toEqual([
      [2, unset, false],
      [unset, 2, true],
    ]);
  });

  it.each([undefined, null, 0])('can be set to %s', (value) => {
    const node = createAtom(createAtom('fallback'));
    const root = mount();
    root.set(node, value);
    expect(root.read(node)).toBe(value);
  });

  it('can hold a function or a promise', () => {
    const [fn, promise] = [() => 'called', new Promise(() => {})];
    const node = createAtom(createAtom('fallback'));
    const root = mount();
    root.set(node, () => fn);
    expect(root.read(node)).toBe(pickByLibrary({ recoil: 'called', ours: fn }));
    root.set(node, promise);
    expect(root.read(node)).toBe(pickByLibrary({ recoil: LOADING, ours: promise }));
  });

  it('does not evaluate the fallback while it is set', () => {
    const [source, getter] = createCountedSelector(() => 'fallback');
    const node = createAtom(source, { effects: [({ setSelf }) => setSelf('stored')] });
    expect(mount().read(node)).toBe('stored');
    expect(getter).not.toHaveBeenCalled();
  });

  it("gives an updater the fallback's value", () => {
    const node = createAtom(createAtom(10));
    const root = mount();
    root.set(node, (n) => n + 1);
    expect(root.read(node)).toBe(11);
  });

  it('passes a refresh on to the fallback', () => {
    let runs = 0;
    const [source] = createCountedSelector(() => ++runs);
    const node = createAtom(source);
    const root = mount({ reading: [node] });
    root.refresh(node);
    expect(root.read(node)).toBe(2);
  });

  it('can be read, set and reset in a transaction', () => {
    const node = createAtom(createAtom(10));
    const root = mount({ reading: [node] });
    const seen = [];
    const transact = () =>
      root.transact(({ get, set, reset }) => {
        seen.push(get(node));
        set(node, 5);
        seen.push(get(node));
        reset(node);
        seen.push(get(node));
        set(node, (n) => n + 1);
      });
    pickByLibrary({
      recoil: () => expect(transact).toThrow('selectors within atomicUpdate is not supported'),
      ours: transact,
    })();
    expect(seen).toEqual(pickByLibrary({ recoil: [], ours: [10, 5, 10] }));
    expect(root.read(node)).toBe(pickByLibrary({ recoil: 10, ours: 11 }));
  });
});
