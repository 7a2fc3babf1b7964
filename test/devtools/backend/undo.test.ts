import * as fc from 'fast-check';
import { selectorFamily } from 'recoil-stage';
import { expect, it } from 'vitest';
import { createAtom, createKey, createSelector, reloadPage, watchStory } from './panel';

const [UNDO, REDO] = [{ type: 'undo' }, { type: 'redo' }];

it('takes typing in one field back at once, and leaves what the app wrote elsewhere', async () => {
  const [name, count] = [createAtom(''), createAtom(0)];
  const { stage, panel } = await watchStory({ reads: [name, count] });
  for (const text of ['A', 'Ad', 'Ada']) await panel.type(name, text);
  stage.set(count, 5);
  expect(panel.summary.undo).toBe(`Edit ${name.key}`);

  await panel.run(UNDO);
  expect([stage.get(name), stage.get(count), panel.summary.edits]).toEqual(['', 5, 0]);
  expect((await panel.ask(UNDO)).problem.message).toBe('There is nothing to undo.');
  await panel.run(REDO);
  expect([stage.get(name), panel.summary.edits]).toEqual(['Ada', 1]);
});

it('restores the write by the app that an edit or a restore overrode', async () => {
  const name = createAtom('');
  const { stage, panel } = await watchStory({ reads: [name] });
  stage.set(name, 'written');
  for (const override of [() => panel.type(name, 'edited'), () => panel.run({ type: 'restore' })]) {
    await override();
    await panel.run(UNDO);
    expect([stage.get(name), panel.row(name).source]).toEqual(['written', 'app']);
  }
});

it('lets a selector follow its inputs again, and forgets the redo after a new edit', async () => {
  const count = createAtom(1);
  const double = createSelector(({ get }) => get(count) * 2);
  const { stage, panel } = await watchStory({ reads: [double] });
  await panel.write(double, '99');
  await panel.run(UNDO);
  await panel.write(count, '4');
  expect([stage.get(double), panel.summary.redo]).toEqual([8, undefined]);
});

it('still works after a look at another story', async () => {
  const name = createAtom('');
  const first = await watchStory({ reads: [name] });
  await first.panel.type(name, 'Ada');
  first.unmount();
  const { stage, panel } = await watchStory({ reads: [name] });
  await panel.run(UNDO);
  expect(stage.get(name)).toBe('');
});

it('passes through every earlier state in order, and forward again', async () => {
  const count = createAtom(0);
  const double = createSelector(({ get }) => get(count) * 2);
  const item = selectorFamily({ key: createKey('item'), get: (id) => () => id });
  const family = { family: item(1).key.split('__')[0] };
  const reads = [count, double, item(1), item(2)];
  const ids = [count.key, double.key, `${family.family}(1)`, `${family.family}(2)`];
  const target = fc.constantFrom(family, ...ids.map((id) => ({ id })));
  const command = fc.oneof(
    fc.tuple(fc.constantFrom(...ids), fc.nat(99), fc.nat()).map(([id, value, focusSessionId]) => {
      return { type: 'edit', id, focusSessionId, input: { type: 'structure', text: `${value}` } };
    }),
    fc.record({
      type: fc.constant('switch'),
      target,
      state: fc.constantFrom('value', 'loading', 'error'),
    }),
    fc.record({ type: fc.constant('restore'), target: fc.option(target, { nil: undefined }) }),
    fc.constant({ type: 'go-back', entryId: 0 }),
  );

  const property = fc.asyncProperty(fc.array(command, { maxLength: 8 }), async (commands) => {
    reloadPage('');
    const { stage, panel, render, unmount } = await watchStory({ reads });
    const getScreen = () =>
      reads.map((node) => stage.getLoadable(node)).map((it) => it.valueMaybe() ?? it.state);
    const removeRepeats = (screens) =>
      screens.map(String).filter((it, at, all) => it !== all[at - 1]);
    async function collectScreens(steps) {
      const screens = [getScreen()];
      for (const step of steps) {
        await panel.ask(step);
        await render();
        screens.push(getScreen());
      }
      return removeRepeats(screens);
    }
    try {
      const forward = await collectScreens(
        commands.map((it, focusSessionId) => ({ ...it, focusSessionId })),
      );
      expect(await collectScreens(commands.map(() => UNDO))).toEqual(forward.toReversed());
      expect(await collectScreens(commands.map(() => REDO))).toEqual(forward);
    } finally {
      unmount();
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 40 });
});
