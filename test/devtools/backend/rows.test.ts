import * as fc from 'fast-check';
import { atomFamily } from 'recoil-stage';
import { each, failed, loading, parseFixture, stringifyFixture } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import {
  mountStory,
  createAtom,
  createKey,
  createSelector,
  advanceFrame,
  watchStory,
} from './panel';

describe('rows', () => {
  it('do not warn about the entries of a file that the story has not read', async () => {
    const [read, recorded, written] = [1, 2, 3].map(createAtom);
    const file = parseFixture(
      stringifyFixture([
        [read, 0],
        [recorded, 0],
        ['GET /api/chat', []],
      ]),
    );
    const { panel } = await watchStory({ fixtures: [file, [written, 0]], reads: [read] });
    const flags = [read, recorded, 'GET /api/chat', written]
      .map(panel.row)
      .map(({ idle, unused }) => [!!idle, !!unused]);
    expect(flags).toEqual([
      [false, false],
      [true, false],
      [true, false],
      [false, true],
    ]);
  });

  it('report the state of each node and where it comes from', async () => {
    const [plain, mockedAtom, written] = [createAtom('a'), createAtom(1), createAtom(false)];
    const double = createSelector(({ get }) => get(mockedAtom) * 2);
    const [held, broken, fetching] = [1, 2, 3].map(() =>
      createSelector(() => new Promise(() => {})),
    );
    const { stage, panel } = await watchStory({
      fixtures: [
        [mockedAtom, 4],
        [held, loading()],
        [broken, failed(new TypeError('HTTP 503'))],
      ],
      reads: [plain, written, double, held, broken, fetching],
    });
    stage.set(written, true);
    await advanceFrame();

    expect(
      [plain, mockedAtom, written, double, held, broken, fetching].map(panel.row),
    ).toMatchObject([
      { kind: 'atom', source: 'default', editor: { type: 'text', text: 'a' } },
      { kind: 'atom', source: 'fixture', editor: { type: 'number', text: '4' } },
      { source: 'app', restorable: true, editor: { type: 'toggle', on: true } },
      { kind: 'selector', source: 'computed', state: 'value', preview: '8' },
      { source: 'fixture', state: 'loading', held: true, replaced: true },
      { state: 'error', error: { name: 'TypeError', message: 'HTTP 503' } },
      { source: 'async', state: 'loading', isUnmocked: true },
    ]);
  });

  it('flag an empty atom that cannot be generated for lack of a type', async () => {
    const [empty, filled] = [createAtom([]), createAtom(['a'])];
    const { panel } = await watchStory({
      options: { unmocked: 'generate' },
      reads: [empty, filled],
    });
    expect([empty, filled].map((node) => panel.row(node).untyped)).toEqual([true, undefined]);
  });

  it('flag an entry that nothing has read, with the name that was meant', async () => {
    const user = createAtom('Ada');
    const { panel } = await watchStory({ fixtures: [`${user.key}x`, 1], reads: [user] });
    expect(panel.row(`${user.key}x`)).toMatchObject({
      kind: 'unknown',
      unused: { nearest: user.key },
    });
  });

  it('show an entry on a family until its members stand for it', async () => {
    const key = createKey('family');
    const family = atomFamily({ key, default: 0 });
    const { stage, panel } = await watchStory({ fixtures: [each(family, (id) => id * 2)] });
    expect([...panel.rows.values()]).toMatchObject([{ name: key, wholeFamily: true }]);

    stage.get(family(7));
    await advanceFrame();
    expect([...panel.rows.values()]).toMatchObject([
      { name: `${key}(7)`, family: key, preview: '14' },
    ]);
  });

  it('are sent as changes only, once a frame', async () => {
    const [busy, still] = [createAtom(0), createAtom(0)];
    const { stage, panel } = await watchStory({ reads: [busy, still] });
    panel.take();
    for (let count = 1; count <= 50; count++) {
      stage.set(busy, count);
      await Promise.resolve();
    }
    await vi.advanceTimersByTimeAsync(1000);

    expect(panel.take()).toMatchObject([
      { type: 'rows', reset: false, changed: [{ id: busy.key, preview: '50' }], removed: [] },
    ]);
  });

  it('get a new revision for a change past the end of the preview', async () => {
    const list = createAtom(Array(500).fill(1));
    const { stage, panel } = await watchStory({ reads: [list] });
    const before = panel.row(list);
    stage.set(list, (items) => items.with(499, 2));
    await advanceFrame();
    expect(panel.row(list)).toMatchObject({ preview: before.preview, revision: 1 });
  });

  it('of a large story arrive over several frames, behind the row being edited', async () => {
    const atoms = Array.from({ length: 1400 }, () => createAtom('a'));
    const { panel } = await watchStory({ reads: atoms });
    expect(panel.rows.size).toBe(400);
    await panel.type(atoms.at(-1), 'b');
    expect(panel.row(atoms.at(-1)).preview).toBe('"b"');

    await vi.advanceTimersByTimeAsync(100);
    const reports = panel.take().filter(({ type }) => type === 'rows');
    expect(reports.map(({ more }) => more)).toEqual([true, true, true, false]);
    expect(panel.rows.size).toBe(1400);
  });

  it('and edges, after any changes, equal those of a panel opened afresh', async () => {
    const atoms = [createAtom(0), createAtom(1), createAtom(2)];
    const branch = createSelector(({ get }) => get(get(atoms[0]) % 2 ? atoms[1] : atoms[2]));
    const nodes = [...atoms, branch, createSelector(({ get }) => get(branch) + 1)];
    const node = fc.constantFrom(...nodes);
    const step = fc.oneof(
      fc.tuple(fc.constant('set'), fc.constantFrom(...atoms), fc.nat(3)),
      fc.tuple(fc.constant('write'), node, fc.constantFrom('1', '2')),
      fc.tuple(fc.constant('switch'), node, fc.constantFrom('loading', 'error', 'value')),
      fc.tuple(fc.constant('restore'), node),
      fc.constant(['restore']),
    );
    const getShownRows = ({ rows, edges }) =>
      new Map([...rows].map(([id, row]) => [id, { ...row, revision: 0, of: edges.get(id) ?? [] }]));

    const property = fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
      const views = { graph: true };
      const { stage, panel, render, unmount } = await watchStory({ reads: nodes, views });
      for (const [action, ...rest] of steps) {
        await (action in stage ? stage : panel)[action](...rest);
        await render();
      }
      const followed = getShownRows(panel);
      await panel.run({ type: 'unwatch' });
      await panel.watch(views);
      expect(followed).toEqual(getShownRows(panel));
      unmount();
    });
    await fc.assert(property, { seed: 11, numRuns: 60 });
  });
});

describe('looking', () => {
  it('evaluates no node, in any view', async () => {
    const input = createAtom(1);
    const getter = vi.fn(async ({ get }) => get(input));
    const [query, unread] = [createSelector(getter), createSelector(getter)];
    const { stage, panel } = await mountStory({ fixtures: [unread, 1], reads: [query] });
    stage.set(input, 2);
    getter.mockClear();

    await panel.watch({ graph: true, timeline: true, variants: true });
    await panel.run({ type: 'read', id: query.key });
    await panel.run({ type: 'export', format: 'file', scope: 'state', name: 'Now' });
    await panel.run({ type: 'link' });
    expect(getter).not.toHaveBeenCalled();
    expect(stage.unused()).toEqual([unread.key]);
  });

  it.each(['never opened', 'closed again'])('costs nothing with the panel %s', async (when) => {
    const count = createAtom(0);
    const { stage, panel } = await mountStory({ reads: [count] });
    if (when === 'closed again') {
      await panel.watch({ timeline: true });
      await panel.run({ type: 'unwatch' });
    }
    panel.take();

    stage.set(count, 1);
    await vi.advanceTimersByTimeAsync(0);
    expect(vi.getTimerCount()).toBe(0);
    await vi.advanceTimersByTimeAsync(1000);
    expect(panel.take()).toEqual([]);
  });
});
