import { selectorFamily } from 'recoil-stage';
import { each, failed, loading } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { click, createAtom, createKey, createSelector, advanceFrame, watchStory } from './panel';

const createQuery = () => createSelector(() => new Promise(() => {}));

describe('an edit', () => {
  it('reaches dependants, is counted, and is undone by a restore', async () => {
    const name = createAtom('');
    const greeting = createSelector(({ get }) => `Hi ${get(name)}`);
    const { stage, panel } = await watchStory({ fixtures: [name, 'Ada'], reads: [greeting] });

    await panel.type(name, 'Grace');
    expect([stage.get(greeting), panel.summary.edits]).toEqual(['Hi Grace', 1]);
    expect(panel.row(name)).toMatchObject({ source: 'edit', edited: true, restorable: true });

    await panel.run({ type: 'restore', target: { id: name.key } });
    expect([stage.get(greeting), panel.summary.edits]).toEqual(['Hi Ada', 0]);
  });

  it('is not confused with a mock by a play function', async () => {
    const name = createAtom('');
    const { stage, panel } = await watchStory({ reads: [name] });
    await panel.type(name, 'typed');
    stage.mock(name, 'played');
    await advanceFrame();
    expect([panel.row(name).source, panel.summary.edits]).toEqual(['fixture', 0]);
  });

  it('of one field keeps a neighbour that has no text', async () => {
    const onClick = () => {};
    const button = createAtom({ label: 'Save', onClick });
    const { stage, panel } = await watchStory({ reads: [button] });
    const { text, basis, kept } = await panel.run({ type: 'read', id: button.key });
    await panel.write(button, text.replace('Save', 'Send'), basis);
    expect([stage.get(button), kept]).toEqual([{ label: 'Send', onClick }, 1]);
  });

  it('of a date works in a story that pins the time', async () => {
    const [today, invoice] = [createAtom(new Date(0)), createAtom({ due: new Date(0) })];
    const { panel } = await watchStory({ reads: [today, invoice] });
    const iso = '1970-01-01T00:00:00.000Z';
    expect(vi.isFakeTimers()).toBe(true);
    expect(panel.row(today)).toMatchObject({ preview: iso, editor: { type: 'date', iso } });
    const { text } = await panel.run({ type: 'read', id: invoice.key });
    expect(text).toBe(`{ due: new Date("${iso}") }`);
  });

  it('that is invalid says why and changes nothing', async () => {
    const list = createAtom([1]);
    const { stage, panel } = await watchStory({ reads: [list] });
    const input = { type: 'structure', text: '[1, two]' };
    expect((await panel.ask({ type: 'edit', id: list.key, input })).problem).toEqual({
      message: 'two is not a value; put text in quotes (line 1, column 5).',
      from: 4,
      to: 7,
    });
    expect([stage.get(list), panel.summary.edits]).toEqual([[1], 0]);
  });
});

describe('the switch', () => {
  it('goes to loading, to error and back to the fixture, and runs no getter', async () => {
    const getter = vi.fn(async () => 0);
    const query = createSelector(getter);
    const { stage, panel } = await watchStory({ fixtures: [query, 5], reads: [query] });

    await panel.switch(query, 'loading');
    const pending = stage.getPromise(query).catch((error) => error.message);
    await panel.switch(query, 'error');
    expect(await pending).toBe('Failed from the State panel');
    await panel.switch(query, 'value');
    expect([stage.get(query), panel.summary.edits]).toEqual([5, 0]);
    expect(getter).not.toHaveBeenCalled();
  });

  it('lets a selector follow its inputs again', async () => {
    const input = createAtom(1);
    const double = createSelector(({ get }) => get(input) * 2);
    const { stage, panel, render } = await watchStory({ reads: [double] });
    await panel.switch(double, 'error');
    await render();
    await panel.switch(double, 'value');
    stage.set(input, 4);
    expect(stage.get(double)).toBe(8);
  });

  it.each([
    ['typed', ({ panel }, node) => panel.type(node, 'later')],
    ['written by the app', ({ stage }, node) => stage.set(node, 'later')],
  ])('comes back to a value that was %s', async (_, change) => {
    const text = createAtom('first');
    const story = await watchStory({ reads: [text] });
    await change(story, text);
    for (const state of ['loading', 'error', 'value']) await story.panel.switch(text, state);
    expect(story.stage.get(text)).toBe('later');
  });

  it('asks for a value where none is known, which resolves the node', async () => {
    const query = createQuery();
    const { stage, panel } = await watchStory({ fixtures: [query, loading()], reads: [query] });
    const pending = stage.getPromise(query);
    const { problem } = await panel.ask({
      type: 'switch',
      target: { id: query.key },
      state: 'value',
    });
    expect(problem.code).toBe('needs-value');
    await panel.write(query, '[1]');
    expect(await pending).toEqual([1]);
  });

  it('keeps the class and fields of an error whose message is edited', async () => {
    class HttpError extends Error {
      status = 503;
    }
    const query = createQuery();
    const fixtures = [query, failed(new HttpError('Down'))];
    const { stage, panel } = await watchStory({ fixtures, reads: [query] });
    await panel.switch(query, 'error', 'Back soon');
    const error = stage.getLoadable(query).contents;
    expect(error).toBeInstanceOf(HttpError);
    expect([error.message, error.status]).toEqual(['Back soon', 503]);
  });

  it('on a family applies to every member, also those read later or given their own entry', async () => {
    const key = createKey('family');
    const item = selectorFamily({ key, get: () => () => new Promise(() => {}) });
    const fixtures = [each(item, (id) => id * 10), [item(2), 'own']];
    const { stage, panel, render } = await watchStory({ fixtures, reads: [item(1), item(2)] });
    const createMembers = () => [1, 2, 3].map((id) => stage.getLoadable(item(id)));

    await panel.switch({ family: key }, 'loading');
    expect(createMembers().map(({ state }) => state)).toEqual(['loading', 'loading', 'loading']);
    await render();
    await panel.switch({ family: key }, 'value');
    expect(createMembers().map(({ contents }) => contents)).toEqual([10, 'own', 30]);
    expect(panel.summary.edits).toBe(0);
  });
});

it('a refresh runs a selector again', async () => {
  let runs = 0;
  const counter = createSelector(() => ++runs);
  const { stage, panel } = await watchStory({ reads: [counter] });
  await panel.run({ type: 'refresh', target: { id: counter.key } });
  expect(stage.get(counter)).toBe(2);
});

describe('variants', () => {
  async function createTwoQueries() {
    const queries = [createQuery(), createQuery()];
    const fixtures = queries.map((query) => [query, 'given']);
    const story = await watchStory({ fixtures, reads: queries, views: { variants: true } });
    const chooseVariant = async (test) => {
      await story.panel.run({ type: 'variant', id: story.panel.variants.find(test)?.id ?? null });
      return queries.map((query) => story.stage.getLoadable(query).state);
    };
    return { ...story, queries, choose: chooseVariant };
  }

  it('replace one another', async () => {
    const { panel, queries, choose: chooseVariant } = await createTwoQueries();
    expect(panel.variants).toHaveLength(6);
    expect(await chooseVariant(({ label }) => label === 'All failed')).toEqual([
      'hasError',
      'hasError',
    ]);
    const isFirstLoading = ({ name, state }) => name === queries[0].key && state === 'loading';
    expect(await chooseVariant(isFirstLoading)).toEqual(['loading', 'hasValue']);
    expect(panel.variants.filter(({ active }) => active).map(isFirstLoading)).toEqual([true]);
  });

  it('revert what the app stored under the previous one, and keep what the user changed', async () => {
    const { stage, choose: chooseVariant } = await createTwoQueries();
    const [config, filter, early] = [createAtom('default'), createAtom('all'), createAtom('unset')];
    const readAtoms = () => [config, filter, early].map((node) => stage.get(node));
    readAtoms();
    stage.set(config, 'loaded');
    stage.set(early, 'set');
    await advanceFrame();
    await chooseVariant(({ label }) => label === 'All failed');
    stage.set(config, 'error response');
    await advanceFrame();
    await click(() => stage.set(filter, 'paid'));
    await chooseVariant(({ label }) => label === 'All loading');
    expect(readAtoms()).toEqual(['loaded', 'paid', 'set']);
  });

  it('restore the edits that they overrode', async () => {
    const { stage, panel, queries, choose: chooseVariant } = await createTwoQueries();
    await panel.type(queries[0], 'typed');
    await chooseVariant(({ label }) => label === 'All loading');
    await chooseVariant(({ label }) => label === 'All failed');
    await chooseVariant(() => false);
    expect(queries.map((query) => stage.get(query))).toEqual(['typed', 'given']);
    expect(panel.summary.edits).toBe(1);
  });
});
