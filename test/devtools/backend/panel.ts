import { atom, selector } from 'recoil-stage';
import { createStage } from 'recoil-stage/fixtures';
import { addons } from 'storybook/preview-api';
import { afterEach, beforeEach, vi } from 'vitest';
import { loadCommandDispatcher } from '../../../src/devtools/backend/connection';
import { HistoryStore } from '../../../addon/preview/history-store';
import { createStoryBackend } from '../../../addon/preview/story-backend';
import { subscribeToMessages, sendMessage } from '../../../src/devtools/protocol';

export const channel = addons.getChannel();
addons.setChannel(channel);
const cleanups = [];
let keys = 0;
let histories = new HistoryStore();
await loadCommandDispatcher();

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  for (const cleanup of cleanups.splice(0)) cleanup();
  reloadPage('');
  sessionStorage.clear();
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** Reloads the page or, with a `query`, navigates to a new URL in the same tab. */
export function reloadPage(query?: string) {
  window.dispatchEvent(new Event('pagehide'));
  const navigation = { type: query === undefined ? 'reload' : 'navigate' };
  performance.getEntriesByType = () => [navigation];
  histories.close();
  histories = new HistoryStore();
  history.replaceState(null, '', location.pathname + (query ?? location.search));
}

/** Dispatches a click in the story, which the app handles with `handler`. */
export async function click(handler) {
  const button = document.body.appendChild(document.createElement('button'));
  button.addEventListener('click', handler);
  for (const type of ['pointerdown', 'pointerup', 'click']) button.dispatchEvent(new Event(type));
  button.remove();
  await advanceFrame();
}

export const finishPlay = (storyId = 'story') => channel.emit('storyRendered', storyId);

export const createKey = (name) => `${name}${++keys}`;
export const createAtom = (value) => atom({ key: createKey('atom'), default: value });
export const createSelector = (get) => selector({ key: createKey('selector'), get });
export const advanceFrame = () => vi.advanceTimersByTimeAsync(16);

/** A fake panel, which knows a story only by the messages on the channel. */
export function createFakePanel(storyId = 'story') {
  let requests = 0;
  const panel = {
    messages: [],
    rows: new Map(),
    edges: new Map(),
    entries: new Map(),
    variants: [],
    summary: undefined,
    current: undefined,
    row: (node) => panel.rows.get(node.key ?? node),
    /** The reports since the last call. */
    take: () => panel.messages.splice(0).flat(),
    async ask(command) {
      const request = ++requests;
      sendMessage(channel, 'command', { storyId, request, command });
      await advanceFrame();
      return panel.messages.flat().find((report) => report.request === request)?.outcome;
    },
    async run(command) {
      const outcome = await panel.ask(command);
      if (!outcome.ok) throw new Error(outcome.problem.message);
      return outcome.result;
    },
    watch: (views) =>
      panel.run({ type: 'watch', graph: false, timeline: false, variants: false, ...views }),
    type: (node, text) => panel.run({ type: 'edit', id: node.key, input: { type: 'text', text } }),
    write: (node, text, basis) =>
      panel.run({ type: 'edit', id: node.key, input: { type: 'structure', text, basis } }),
    switch: (node, state, message) =>
      panel.run({ type: 'switch', target: node.key ? { id: node.key } : node, state, message }),
  };
  cleanups.push(
    subscribeToMessages(channel, 'reports', ({ reports }) => {
      panel.messages.push(reports);
      for (const report of reports) applyReport(panel, report);
    }),
  );
  return panel;
}

function applyReport(panel, report) {
  const known = { rows: panel.rows, edges: panel.edges, timeline: panel.entries }[report.type];
  if (report.reset) known.clear();
  if (report.type === 'summary') panel.summary = report;
  if (report.type === 'variants') panel.variants = report.variants;
  if (report.type === 'edges') for (const [id, reads] of report.changed) known.set(id, reads);
  else for (const item of report.changed ?? []) known.set(item.id, item);
  for (const id of report.removed ?? []) known.delete(id);
  if (report.type === 'timeline') panel.current = report.current;
}

/** A mounted story that has read some nodes, with its panel closed. */
export const mountStory = ({ fixtures, options, ...story } = {}) =>
  connectStage(createStage(fixtures, options), story);

export async function connectStage(
  stage,
  { reads = [], whileMounting, storyId = 'story', host } = {},
) {
  const panel = createFakePanel(storyId);
  const backend = createStoryBackend(stage, { storyId, histories, ...host });
  whileMounting?.(stage);
  for (const node of reads) stage.getLoadable(node);
  const disconnect = backend.connect();
  let isMounted = true;
  const unmount = () => {
    if (isMounted) disconnect();
    isMounted = false;
    stage.dispose();
  };
  cleanups.push(unmount);
  await advanceFrame();
  /** Reads the nodes again, as their components would after a change. */
  const render = async () => {
    for (const node of reads) stage.getLoadable(node);
    await advanceFrame();
  };
  return { stage, panel, backend, render, unmount };
}

/** The same, with the panel open. */
export async function watchStory({ views, ...story } = {}) {
  const mounted = await mountStory(story);
  await mounted.panel.watch(views);
  return mounted;
}

/** The same, after Storybook has rendered and played it. */
export async function startStory(story = {}) {
  const mounted = await watchStory(story);
  finishPlay(story.storyId);
  return mounted;
}
