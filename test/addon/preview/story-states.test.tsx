import { composeStories, composeStory, setProjectAnnotations } from '@storybook/react-vite';
import { render, screen } from '@testing-library/react';
import * as recoilStage from 'recoil-stage/preview';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { expectTypes, resetTypes, provideTypes } from '../../../src/generator/registry';
import { Boundary, createArraySchema, createTypesFile } from '../../state-check/shop';
import * as stories from '../../storybook/stories/states/States.stories';

await setProjectAnnotations([recoilStage]).beforeAll?.();

const { Changed, SavedWithVariant, Generated } = composeStories(stories);
const composeFaultyStory = (annotations) => composeStory(annotations, stories.default);
const composeCheckedStory = (checkStates) =>
  composeFaultyStory({ name: 'Inbox', parameters: { recoil: { checkStates } } });
const inboxTypes = createTypesFile({
  inboxOwner: { kind: 'boolean' },
  inboxMail: createArraySchema({ kind: 'string' }),
});
const spyOnConsole = (method) => vi.spyOn(console, method).mockImplementation(() => {});

afterEach(async () => {
  // Storybook unmounts what run() rendered only when the next story loads.
  await Changed.load();
  vi.restoreAllMocks();
});

describe('parameters.recoil.checkStates', () => {
  const message =
    '[recoil-stage] The state check of the story "Tests/States / Inbox" failed:\n' +
    '  inboxOwner failed: crashed. <Owner> threw Error: inboxOwner failed\n' +
    'To see a variant, open the story with &globals=recoilVariant:inboxOwner-failed in its URL. ' +
    'To skip one, list it in parameters.recoil.checkStates.skip.';

  it('fails a story that crashes, at the level "error"', async () => {
    await expect(composeCheckedStory('error').run()).rejects.toThrow(message);
  });

  it('warns at the level "todo", reports the verdicts and leaves the story showing', async () => {
    const warn = spyOnConsole('warn');
    const story = composeCheckedStory('todo');
    await story.run();
    expect(warn.mock.calls).toEqual([[message]]);
    const [{ status, result }] = story.reporting.reports;
    expect([status, ...result.results.map(({ verdict }) => verdict)].join(' ')).toBe(
      'warning handled handled suspended crashed unchanged unchanged',
    );
    expect(document.body.textContent).toBe('Your inboxLatest: HELLO');
  });

  it('passes once the crash is skipped, and does nothing when it is off', async () => {
    const [skipping, off] = [
      composeCheckedStory({ level: 'error', skip: ['inboxOwner', 'inboxSpam'] }),
      composeCheckedStory('off'),
    ];
    await skipping.run();
    await off.run();
    expect(skipping.reporting.reports).toMatchObject([{ status: 'passed' }]);
    expect(off.reporting.reports).toEqual([]);
  });

  it("keeps the project's level in a story that only skips", async () => {
    setProjectAnnotations([recoilStage, { parameters: { recoil: { checkStates: 'error' } } }]);
    const story = composeCheckedStory({ skip: ['inboxSpam'] });
    setProjectAnnotations([recoilStage]);
    await expect(story.run()).rejects.toThrow(message);
    expect(story.reporting.reports[0].result.results).toHaveLength(4);
  });

  it('fails on the verdicts of failOn instead', async () => {
    const story = composeCheckedStory({ level: 'error', failOn: ['suspended'] });
    await expect(story.run()).rejects.toThrow(/failed:\n {2}inboxOwner loading: suspended.*\nTo/);
  });

  it.each([
    ['leaves out a variant', { parameters: { recoil: { checkStates: { limit: 1 } } } }],
    [
      'finds no variant',
      { render: () => 'Static', parameters: { recoil: { checkStates: 'error' } } },
    ],
  ])('does not pass if it %s', async (_, annotations) => {
    spyOnConsole('warn');
    const story = composeFaultyStory(annotations);
    await story.run();
    expect(story.reporting.reports).toMatchObject([{ status: 'warning' }]);
  });

  it("counts a boundary in the project's decorators as the wrapper's", async () => {
    const decorators = [(Story) => <Boundary children={<Story />} />];
    setProjectAnnotations([recoilStage, { decorators }]);
    const [lenient, strict] = ['error', { level: 'error', failOn: ['wrapper'] }].map(
      composeCheckedStory,
    );
    setProjectAnnotations([recoilStage]);
    await lenient.run();
    expect(lenient.reporting.reports[0].result.results).toMatchObject([
      { name: 'inboxMail loading', boundary: 'story' },
      { name: 'inboxMail failed', boundary: 'story' },
      { name: 'inboxOwner loading', verdict: 'handled', boundary: 'wrapper' },
      { name: 'inboxOwner failed', verdict: 'handled', boundary: 'wrapper' },
      { verdict: 'unchanged' },
      { verdict: 'unchanged' },
    ]);
    await expect(strict.run()).rejects.toThrow("Only the wrapper's boundary caught the error");
  });

  it('leaves the radio buttons of the story as they were', async () => {
    spyOnConsole('warn');
    const render = () => <input type="radio" name="size" defaultChecked />;
    await composeFaultyStory({ render, parameters: { recoil: { checkStates: 'error' } } }).run();
    expect(screen.getByRole('radio').checked).toBe(true);
  });

  it('rejects an unknown level', async () => {
    await expect(composeCheckedStory(true).run()).rejects.toThrow(
      'The option level of parameters.recoil.checkStates is true. Pass "off", "todo" or "error".',
    );
  });
});

describe('the recoilVariant global', () => {
  it.each([
    ['inboxMail-loading', 'Your inboxLoading mail'],
    ['loading', 'Waiting for inboxSpam, inboxOwner'],
  ])('lays %s over a story before its play function runs', async (recoilVariant, text) => {
    const play = vi.fn(() => expect(document.body.textContent).toContain(text));
    await composeFaultyStory({ globals: { recoilVariant }, play }).run();
    expect(play).toHaveBeenCalledOnce();
  });

  it('reaches a composed story that a test renders', async () => {
    const Story = composeFaultyStory({ globals: { recoilVariant: 'inboxMail-loading' } });
    render(<Story />);
    expect(await screen.findByText('Loading mail')).toBeDefined();
  });

  it('throws for an id that the story does not have', async () => {
    spyOnConsole('error');
    const story = composeFaultyStory({ globals: { recoilVariant: 'inboxMail-faild' } });
    await expect(story.run()).rejects.toThrow('Did you mean "inboxMail-failed"?');
    expect(document.body.textContent).not.toContain('HELLO');
  });

  it("lies over a story's changes, unless the story was saved with it", async () => {
    const initialGlobals = { recoilVariant: 'inboxMail-loading' };
    await composeStory(stories.Changed, stories.default, { initialGlobals }).run();
    expect(document.body.textContent).toContain('Loading mail');
    await SavedWithVariant.run();
    expect(document.body.textContent).toContain('Latest: CHANGED');
  });
});

it('holds back the play function of a story that waits for types', async () => {
  onTestFinished(resetTypes);
  expectTypes();
  const play = vi.fn(() => expect(document.body.textContent).toContain('Latest:'));
  const running = composeFaultyStory({ ...stories.Generated, play }).run();
  await screen.findByText(/Reading the app’s types/);
  provideTypes(inboxTypes);
  await running;
  expect(play).toHaveBeenCalledOnce();
});

it('says that a story waits for types, and shows it once they have come', async () => {
  onTestFinished(resetTypes);
  expectTypes();
  render(<Generated />);
  expect(screen.getByRole('status').textContent).toContain('Reading the app’s types');
  provideTypes(inboxTypes);
  expect(await screen.findByText(/Latest: \S/)).toBeDefined();
});
