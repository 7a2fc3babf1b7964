import * as fc from 'fast-check';
import { atom, selector, selectorFamily } from 'recoil-stage';
import * as fixtureExports from 'recoil-stage/fixtures';
import { fromArg } from 'recoil-stage/storybook';
import { expect, it } from 'vitest';
import { ArgSync } from '../../../addon/preview/args/sync-args';
import { StoryFixtures } from '../../../addon/preview/story-fixtures';
import { printStory } from '../../../src/devtools/backend/save-story/story-code';
import { createInspector } from '../../../src/stage';
import { advanceFrame, channel, click, connectStage, finishPlay, reloadPage } from './panel';

const { createStage, each } = fixtureExports;

const count = atom({ key: 'count', default: 0 });
const page = atom({ key: 'page', default: 0 });
const limit = selector({ key: 'limit', get: async () => -1 });
const item = selectorFamily({ key: 'item', get: () => async () => -1 });
const total = selector({ key: 'total', get: ({ get }) => get(count) + get(page) + get(item(1)) });

const NODES = { count, page, limit, total, 'item(1)': item(1), 'item(2)': item(2) };
const INITIAL_ARGS = { page: 1, limit: 2 };
const FIXTURES = [
  [page, fromArg('page')],
  [limit, fromArg('limit', (value) => value * 10)],
  each(item, (id) => id * 100),
];
const BASE_STORY = { boundArgs: [['page', 'page']] };

function readScreen(stage) {
  return Object.values(NODES).map((node) => {
    const loadable = stage.getLoadable(node);
    return loadable.state === 'hasValue' ? loadable.contents : loadable.state;
  });
}

function createFixtures(args, changes = null) {
  const context = { id: 'story', args: { ...args }, initialArgs: INITIAL_ARGS, parameters: {} };
  return { context, fixtures: new StoryFixtures(context, [FIXTURES, changes], []) };
}

/** Prints the story that "Save as story" appends, and evaluates that code with its imports. */
function evaluateSavedStory(draft) {
  const nodeExports = { count, page, limit, total, item };
  const outline = {
    file: 'Page.stories.js',
    stories: [{ exportName: 'Base', local: 'Base', id: 'story' }],
    bindings: ['Base'],
    imports: [],
    style: { quote: '"', semicolons: true, indent: '  ', extension: 'none' },
  };
  const exports = Object.keys(nodeExports).map((key) => [
    key,
    { file: 'state.js', exportName: key },
  ]);
  const { story, imports } = printStory({
    storyId: 'story',
    name: 'Saved',
    draft,
    outline,
    exports,
  });
  const modules = { './state': nodeExports, 'recoil-stage/fixtures': fixtureExports };
  const body = story.replace('export const Saved =', 'return');
  return new Function('Base', ...imports.map(({ local }) => local), body)(
    {},
    ...imports.map(({ source, imported }) => modules[source][imported]),
  );
}

/** Mounts the story as Storybook does: `args` outlive the mount, and each update re-renders it. */
async function mountWithControls(args) {
  const { context, fixtures } = createFixtures(args);
  const stage = createStage(fixtures.initial);
  const argSync = new ArgSync(createInspector(stage), fixtures, context);
  const host = { controls: argSync, base: BASE_STORY };
  const { panel, backend, unmount } = await connectStage(stage, {
    host,
    reads: Object.values(NODES),
  });
  const stopSync = argSync.connect();
  function handleArgs({ updatedArgs }) {
    Object.assign(args, updatedArgs);
    setTimeout(() =>
      argSync.applyArgs({ ...context, args: { ...args } }, stage, backend.recordArgChange),
    );
  }
  channel.on('updateStoryArgs', handleArgs);
  finishPlay();
  await panel.watch({ timeline: true });
  return {
    stage,
    panel,
    unmount() {
      channel.off('updateStoryArgs', handleArgs);
      stopSync();
      unmount();
    },
  };
}

const value = fc.integer({ min: 3, max: 9 });
const id = fc.constantFrom(...Object.keys(NODES));
const target = fc.oneof(
  id.map((id) => ({ id })),
  fc.constant({ family: 'item' }),
);
const action = fc.oneof(
  fc.record({
    type: fc.constant('edit'),
    id,
    input: value.map((it) => ({ type: 'structure', text: `${it}` })),
    focusSessionId: fc.nat(2),
  }),
  fc.record({
    type: fc.constant('switch'),
    target,
    state: fc.constantFrom('value', 'loading', 'error'),
  }),
  fc.record({ type: fc.constant('restore'), target: fc.option(target, { nil: undefined }) }),
  fc.record({
    type: fc.constant('click'),
    names: fc.subarray(['count', 'page'], { minLength: 1 }),
    value,
  }),
  fc.record({ type: fc.constant('control'), arg: fc.constantFrom('page', 'limit'), value }),
  fc.record({ type: fc.constant('go-back'), entryId: fc.nat(4) }),
  fc.record({ type: fc.constantFrom('undo', 'redo', 'undo') }),
  fc.record({ type: fc.constantFrom('leave', 'reload') }),
);

it('keeps the screen, undo, links, files and saved stories in agreement', async () => {
  const property = fc.asyncProperty(
    fc.array(action, { maxLength: 12, size: 'max' }),
    async (actions) => {
      reloadPage('');
      const args = { ...INITIAL_ARGS };
      let story = await mountWithControls(args);
      async function perform(step) {
        if (step.type === 'click') {
          await click(() => step.names.forEach((name) => story.stage.set(NODES[name], step.value)));
        } else if (step.type === 'control') {
          channel.emit('updateStoryArgs', {
            storyId: 'story',
            updatedArgs: { [step.arg]: step.value },
          });
        } else if (step.type === 'leave' || step.type === 'reload') {
          story.unmount();
          if (step.type === 'reload') reloadPage(step.query);
          story = await mountWithControls(args);
        } else await story.panel.ask(step);
        readScreen(story.stage);
        await advanceFrame();
        await advanceFrame();
        return readScreen(story.stage);
      }

      try {
        let screen = readScreen(story.stage);
        for (const step of actions) {
          const previous = screen;
          screen = await perform(step);
          if (step.type === 'click') expect(story.stage.get(NODES[step.names[0]])).toBe(step.value);
          // A restart discards only the clicks on `count`, the one atom without a Control.
          const isRestart = step.type === 'leave' || step.type === 'reload';
          if (isRestart)
            expect([screen[1], screen[2], screen[4]]).toEqual([
              previous[1],
              previous[2],
              previous[4],
            ]);
          if (typeof screen[1] === 'number') expect(args.page).toBe(screen[1]);
        }

        const screens = [screen];
        while (story.panel.summary.undo) screens.push(await perform({ type: 'undo' }));
        screens.pop();
        while (screens.length > 0) expect(await perform({ type: 'redo' })).toEqual(screens.pop());

        const changedArgs = Object.fromEntries(
          Object.entries(args).filter(([arg, it]) => it !== INITIAL_ARGS[arg]),
        );
        const { draft } = await story.panel.run({
          type: 'draft-story',
          args: changedArgs,
          globals: {},
        });
        const saved = evaluateSavedStory(draft);
        using savedStage = createStage(
          createFixtures({ ...INITIAL_ARGS, ...saved.args }, saved.parameters?.recoil.changes)
            .fixtures.initial,
        );
        expect(readScreen(savedStage)).toEqual(screen);

        const link = await story.panel.run({ type: 'link' });
        const { text } = await story.panel.run({
          type: 'export',
          format: 'file',
          scope: 'state',
          name: 'State',
        });
        expect(
          await perform({ type: 'reload', query: link.value ? `?recoil=${link.value}` : '' }),
        ).toEqual(screen);

        Object.assign(args, INITIAL_ARGS);
        await perform({ type: 'reload', query: '' });
        expect(
          await perform({ type: 'import', fileName: 'state.json', base64: btoa(text) }),
        ).toEqual(screen);
      } finally {
        story.unmount();
      }
    },
  );
  await fc.assert(property, { seed: 26, numRuns: 40 });
});
