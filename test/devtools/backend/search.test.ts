import { describe, expect, it, vi } from 'vitest';
import { MemberLabels } from '../../../src/devtools/backend/rows/member-labels';
import { MAX_TIMELINE_LENGTH } from '../../../src/devtools/protocol';
import { createAtom, advanceFrame, watchStory } from './panel';

describe('the search', () => {
  it('finds words anywhere in a value, and says where', async () => {
    const rows = Array.from({ length: 5000 }, (_, id) => ({ id, tags: new Set([`tag ${id}`]) }));
    const loop = { rates: new Map([['EUR', 1.1]]) };
    loop.self = loop;
    const nodes = [createAtom(rows), createAtom(loop), createAtom('plain')];
    const { panel } = await watchStory({ reads: nodes });
    const searchValues = async (...words) => (await panel.run({ type: 'search', words })).matches;

    expect(await searchValues('tag 4999')).toMatchObject([
      { id: nodes[0].key, excerpt: 'tag 4999' },
    ]);
    expect((await searchValues('tag 4999'))[0].path).toMatch(/^\[4999\]\.tags/);
    expect(await searchValues('eur')).toMatchObject([{ id: nodes[1].key }]);
    expect(await searchValues('atom', 'plain')).toMatchObject([{ id: nodes[2].key, path: '' }]);
    expect(await searchValues('plain', 'eur')).toEqual([]);
  });

  it('follows a change of the value', async () => {
    const name = createAtom('Ada');
    const { stage, panel } = await watchStory({ reads: [name] });
    const searchValues = () => panel.run({ type: 'search', words: ['grace'] });
    expect((await searchValues()).matches).toEqual([]);
    stage.set(name, 'Grace');
    expect((await searchValues()).matches).toHaveLength(1);
  });
});

describe('a label', () => {
  function getLabels(...params) {
    const labels = new MemberLabels();
    const names = params.map((param) => `cell(${JSON.stringify(param)})`);
    labels.addMembers('cell', names);
    return names.map((name) => labels.getLabel(name));
  }

  it('shows the fields that distinguish the members', () => {
    const shared = { __isBlock: true, notes: 'n'.repeat(51_000) };
    expect(getLabels({ ...shared, id: 'a' }, { ...shared, id: 'b' })).toEqual([
      'cell(id: "a")',
      'cell(id: "b")',
    ]);
    expect(getLabels({ x: 0, y: 0 }, { x: 0, y: 1 }, { x: 1, y: 0 })).toEqual([
      'cell(x: 0, y: 0)',
      'cell(x: 0, y: 1)',
      'cell(x: 1, y: 0)',
    ]);
  });

  it('shows where long texts part, and leaves a short parameter alone', () => {
    const base = 'https://api.example.com/v2/organisations/17/projects/';
    const [north, south, short] = getLabels(`${base}north`, `${base}south`, 7);
    expect([north, south, short]).toEqual([
      'cell(…jects/north")',
      'cell(…jects/south")',
      undefined,
    ]);
  });
});

describe('the timeline', () => {
  const views = { timeline: true };

  it('gives the paths that changed', async () => {
    const user = createAtom({ address: { city: 'Oslo' }, tags: [] });
    const { stage, panel } = await watchStory({ reads: [user], views });
    stage.set(user, { address: { city: 'Bergen' }, tags: ['new'] });
    await advanceFrame();
    expect(panel.entries.get(1).changes[0].paths).toEqual([
      { path: '.address.city', before: '"Oslo"', after: '"Bergen"' },
      { path: '.tags[0]', after: '"new"' },
    ]);
  });

  it('keeps edits and clicks under a slowly ticking atom', async () => {
    const [tick, clicks, name] = [createAtom(0), createAtom(0), createAtom('')];
    const { stage, panel } = await watchStory({ reads: [tick, clicks, name], views });
    await panel.type(name, 'Ada');
    stage.set(clicks, 1);
    for (let count = 1; count <= 2 * MAX_TIMELINE_LENGTH; count++) {
      stage.set(tick, count);
      await vi.advanceTimersByTimeAsync(150);
    }
    const subjects = [...panel.entries.values()].map(({ changes }) => changes[0]?.name);
    expect(subjects.slice(1, 4)).toEqual([name.key, clicks.key, tick.key]);
  });

  it('makes one entry of all that the app wrote during a pause', async () => {
    const count = createAtom(0);
    const { stage, panel } = await watchStory({ reads: [count], views });
    await panel.run({ type: 'pause', isPaused: true });
    for (const value of [1, 2, 3]) stage.set(count, value);
    await advanceFrame();
    expect(panel.entries.size).toBe(1);
    await panel.run({ type: 'pause', isPaused: false });
    expect(panel.entries.get(panel.current)).toMatchObject({
      changes: [{ before: '0', after: '3' }],
    });
  });
});
