import { expect, it, vi } from 'vitest';
import { MAX_CHANGES_PER_ENTRY, MAX_TIMELINE_LENGTH } from '../../../src/devtools/protocol';
import { createInspector } from '../../../src/stage';
import { mountStory, createAtom, createSelector, advanceFrame, watchStory } from './panel';

const views = { timeline: true };

const getSteps = ({ entries }) =>
  [...entries.values()]
    .slice(1)
    .map(({ cause, changes }) => [cause, ...changes.map((it) => `${it.before} > ${it.after}`)]);

it('lists writes and edits with before and after, and slow typing as one', async () => {
  const [count, name] = [createAtom(0), createAtom('')];
  const { stage, panel } = await watchStory({ reads: [count, name], views });
  stage.set(count, 1);
  for (const text of ['A', 'Ad', 'Ada']) await panel.type(name, text);
  await vi.advanceTimersByTimeAsync(2000);
  await panel.type(name, 'Adam');
  await panel.switch(count, 'loading');

  expect(getSteps(panel)).toEqual([
    ['app', '0 > 1'],
    ['edit', '"" > "Adam"'],
    ['edit', '1 > loading'],
  ]);
});

it('takes values and edits back to an entry, and forward again', async () => {
  const count = createAtom(0);
  const double = createSelector(({ get }) => get(count) * 2);
  const { stage, panel } = await watchStory({ reads: [double], views });
  stage.set(count, 1);
  await panel.write(double, '99');
  const jumpToEntry = async (entryId) => {
    await panel.run({ type: 'go-back', entryId });
    return [panel.current, stage.get(double), panel.summary.edits];
  };

  expect(await jumpToEntry(1)).toEqual([1, 2, 0]);
  expect(await jumpToEntry(0)).toEqual([0, 0, 0]);
  expect(await jumpToEntry(2)).toEqual([2, 99, 1]);
  expect(getSteps(panel)).toHaveLength(2);
});

it('catches up with the writes made while the panel was closed', async () => {
  const count = createAtom(0);
  const { stage, panel } = await mountStory({ reads: [count] });
  stage.set(count, 1);
  await panel.watch(views);
  await panel.run({ type: 'unwatch' });
  stage.set(count, 2);
  stage.set(count, 3);
  await panel.watch(views);
  expect(getSteps(panel).map(([, change]) => change)).toEqual(['0 > 1', '1 > 2', '2 > 3']);

  await panel.run({ type: 'go-back', entryId: 2 });
  expect([stage.get(count), panel.row(count).source, panel.summary.edits]).toEqual([2, 'app', 0]);
});

it('starts with the fixtures that a decorator adds, and before the first write', async () => {
  const [name, count] = [createAtom(''), createAtom(0)];
  function writeOnMount(stage) {
    createInspector(stage).setFixtures([name, 'Ada']);
    stage.set(count, 1);
  }
  const { stage, panel } = await watchStory({
    reads: [name, count],
    views,
    whileMounting: writeOnMount,
  });
  await panel.type(name, 'Grace');
  await panel.run({ type: 'go-back', entryId: 0 });
  expect([stage.get(name), stage.get(count)]).toEqual(['Ada', 0]);
});

it('is bounded, and keeps the start', async () => {
  const atoms = [createAtom(0), createAtom(0)];
  const { stage, panel } = await watchStory({ reads: atoms, views });
  for (let count = 1; count <= 500; count++) stage.set(atoms[count % 2], count);
  await advanceFrame();
  expect(panel.entries.size).toBe(MAX_TIMELINE_LENGTH + 1);

  expect((await panel.ask({ type: 'go-back', entryId: 1 })).problem.message).toBe(
    'Timeline entry 1 was evicted (limit: 200 entries). Select a newer entry or the start.',
  );
  await panel.run({ type: 'go-back', entryId: 0 });
  expect(atoms.map((node) => stage.get(node))).toEqual([0, 0]);
});

it('lists only the first changes of a large entry', async () => {
  const atoms = Array.from({ length: 25 }, () => createAtom(0));
  const { stage, panel } = await mountStory({ reads: atoms });
  for (const node of atoms) stage.mock(node, 1);
  await panel.watch(views);
  await panel.run({ type: 'restore' });
  const { label, changes, more } = panel.entries.get(panel.current);
  expect([label, changes.length, more]).toEqual(['Restore all', MAX_CHANGES_PER_ENTRY, 15]);
});

it('is not flushed by an atom written on every frame', async () => {
  const [tick, name] = [createAtom(0), createAtom('')];
  const { stage, panel } = await watchStory({ reads: [tick, name], views });
  await panel.type(name, 'Ada');
  for (let count = 1; count <= 600; count++) {
    stage.set(tick, count);
    await advanceFrame();
  }
  expect(getSteps(panel).at(0)).toEqual(['edit', '"" > "Ada"']);
  expect(getSteps(panel).at(-1)).toEqual(['app', '19 > 600']);
});
