import { atom, selectorFamily } from 'recoil-stage';
import { describe, expect, it } from 'vitest';
import { createAtom, createKey, createSelector, watchStory } from './panel';

const importFile = (text, into) => ({
  type: 'import',
  fileName: 'a.json',
  base64: Buffer.from(text).toString('base64'),
  into,
});

it('takes a plain object of names and values, also for nodes not yet read', async () => {
  const [user, later] = [createAtom(null), createAtom(0)];
  const key = createKey('item');
  const item = selectorFamily({ key, get: (id) => () => id });
  const { stage, panel } = await watchStory({ reads: [user, item(1)] });
  const text = `{ // Signed in\n"${user.key}": { "value": 1 }, "${later.key}": 2, "${key}(2)": 9, }`;
  expect(await panel.run(importFile(text))).toEqual({ entries: 3 });
  expect([stage.get(user), stage.get(later), stage.get(item(2))]).toEqual([{ value: 1 }, 2, 9]);
});

it('takes any JSON as the value of a chosen node, in one step that can be undone', async () => {
  const response = createAtom(null);
  const { stage, panel } = await watchStory({ reads: [response] });
  for (const value of [[{ id: 1 }], { version: 1, state: {} }, 'text']) {
    await panel.run(importFile(JSON.stringify(value), response.key));
    expect(stage.get(response)).toEqual(value);
    await panel.run({ type: 'undo' });
    expect(stage.get(response)).toBeNull();
  }
});

it.each([
  '[1]',
  '{ "data": [] }',
  '{ "version": 7, "data": [] }',
  '{ "version": 7, "state": { "code": "CA" } }',
  '{ "state": "CA", "version": "1.2" }',
  '{}',
])('asks for a node for %s, and changes nothing', async (text) => {
  const { panel } = await watchStory({ reads: [createAtom(0)] });
  expect((await panel.ask(importFile(text))).problem.message).toBe(
    'a.json is not a fixture file, and names no node of this story. ' +
      'Choose the node whose value it is.',
  );
  expect(panel.summary.edits).toBe(0);
});

it('says what a fixture file lacks', async () => {
  const { panel } = await watchStory();
  expect((await panel.ask(importFile('{ "state": {} }'))).problem.message).toContain(
    'no "version"',
  );
});

const createFile = (state) => JSON.stringify({ version: 1, state });

it('loads a fixture file by its names, whichever node is selected', async () => {
  const [selected, named] = [createAtom('kept'), createAtom(0)];
  const { stage, panel } = await watchStory({ reads: [selected, named] });
  const file = createFile({ [named.key]: { value: 1 } });
  expect(await panel.run(importFile(file, selected.key))).toEqual({ entries: 1 });
  expect([stage.get(selected), stage.get(named)]).toEqual(['kept', 1]);
});

it('rejects a file whose names are all misspelled, and warns if only some are', async () => {
  const user = atom({ key: 'importedUserState', default: null });
  const { panel } = await watchStory({ reads: [user] });
  const misspelled = { importedUsrState: { value: 1 } };
  expect((await panel.ask(importFile(createFile(misspelled)))).problem.message).toBe(
    'a.json names no node of this story, such as "importedUsrState". Did you mean "importedUserState"?',
  );
  expect(panel.summary.edits).toBe(0);
  const { warnings } = await panel.run(
    importFile(createFile({ ...misspelled, [user.key]: { value: 2 } })),
  );
  expect(warnings).toEqual([
    'No loaded node is named "importedUsrState". Did you mean "importedUserState"?',
  ]);
});

describe('a whole state', () => {
  async function exportState(story) {
    const { panel, unmount } = await watchStory(story);
    const { text } = await panel.run({
      type: 'export',
      format: 'file',
      scope: 'state',
      name: 'State',
    });
    unmount();
    return text;
  }

  it('holds an atom that shows the value of its default selector', async () => {
    const session = createSelector(async () => 'real');
    const user = createAtom(session);
    const file = await exportState({ fixtures: [session, 'Ada'], reads: [user] });
    const { stage, panel } = await watchStory({ fixtures: [user, null], reads: [user] });
    await panel.run(importFile(file));
    expect(stage.get(user)).toBe('Ada');
  });

  it("is not hidden by the story's entry for a derived selector", async () => {
    const amounts = createSelector(async () => []);
    const total = createSelector(({ get }) => get(amounts).length);
    const file = await exportState({ fixtures: [amounts, [1, 2]], reads: [total] });
    const { stage, panel } = await watchStory({ fixtures: [total, 99], reads: [total] });
    await panel.run(importFile(file));
    expect(stage.get(total)).toBe(2);
    await panel.run({ type: 'undo' });
    expect(stage.get(total)).toBe(99);
  });

  it('warns of an entry that it cannot replace', async () => {
    const [rate, amount] = [createSelector(() => new Promise(() => {})), createAtom(0)];
    const total = createSelector(({ get }) => get(rate) * get(amount));
    const file = await exportState({ reads: [amount] });
    const { stage, panel } = await watchStory({ fixtures: [total, 99], reads: [total] });
    expect((await panel.run(importFile(file))).warnings).toEqual([
      `This story mocks "${total.key}", which therefore does not follow the file. Nothing reads "${amount.key}".`,
    ]);
    expect(stage.get(total)).toBe(99);
  });
});
