import { cleanup } from '@testing-library/react';
import { settleUpdates } from '../conformance/async';
import { describeLoadable } from '../conformance/components';
import { mountApp } from './app';
import { defineGraph, getFirstInputChain, pickItem, VALUES } from './graph';
import { createServer } from './server';
import { ROOTS } from './steps';

const ATOMS = ['atom', 'storedAtom', 'promisedAtom', 'unsetAtom'];
const WRITABLE = [...ATOMS, 'fallbackAtom', 'writable'];

function applyWrites({ set, reset }, writes, targets) {
  for (const { node, value } of writes) {
    if (value === 'reset') reset(pickItem(targets, node));
    else set(pickItem(targets, node), value);
  }
}

function createContext(library, { graph, strict, ownCache, usesRootSnapshot }) {
  const server = createServer(graph.length);
  const events = [];
  const saved = [];
  const releases = [];
  const onSet = (index, change) => events.push(`onSet of node ${index}: ${change}`);
  const work = { getterRuns: 0, effectStarts: 0, renders: 0 };
  const nodes = defineGraph(library, graph, { server, onSet, work });
  const filterNodes = (kinds) => nodes.filter((_, index) => kinds.includes(graph[index].kind));
  const [atoms, writables] = [filterNodes(ATOMS), filterNodes(WRITABLE)];
  const indexFromEnd = (chosen) => graph.length - 1 - (chosen % graph.length);
  const apps = Array.from({ length: ROOTS }, () =>
    mountApp(library, nodes, { strict, ownCache, work }),
  );

  function retainSnapshot(snapshot) {
    releases.push(snapshot.retain());
    saved.unshift(snapshot);
  }

  const actions = {
    set: ({ node, value }, app) => app.set(pickItem(writables, node), value),
    reset: ({ node }, app) => app.reset(pickItem(writables, node)),
    increment({ node }, app) {
      // An updater throws on a node that is loading or has failed.
      try {
        app.set(pickItem(writables, node), (n) => (n + 1) % VALUES);
      } catch {
        events.push('an updater was rejected');
      }
    },
    callback: ({ writes }, app) => app.callback((api) => applyWrites(api, writes, writables)),
    transact: ({ writes }, app) => app.transact((api) => applyWrites(api, writes, atoms)),
    refresh: ({ node }, app) => app.refresh(nodes[indexFromEnd(node)]),
    reload({ reader }, app) {
      const index = pickItem(app.readers, reader)?.index ?? 0;
      getFirstInputChain(graph, index).forEach(server.revise);
      app.refresh(nodes[index]);
    },

    mount: ({ node, hook }, app) => app.addReader({ index: indexFromEnd(node), hook }),
    unmount: ({ reader }, app) => app.removeReader(pickItem(app.readers, reader)),

    save: (_, app) => app.callback(({ snapshot }) => retainSnapshot(snapshot)),
    saveCopy: (_, app) => app.callback(({ snapshot }) => retainSnapshot(snapshot.map(() => {}))),
    accessSnapshots: () => apps.forEach((app) => app.callback(({ snapshot }) => void snapshot)),
    map: ({ snapshot, writes }) =>
      retainSnapshot(pickItem(saved, snapshot).map((copy) => applyWrites(copy, writes, writables))),
    goTo: ({ snapshot }, app) => app.gotoSnapshot(pickItem(saved, snapshot)),
    readSnapshot({ snapshot, node }) {
      const loadable = pickItem(saved, snapshot).getLoadable(nodes[indexFromEnd(node)]);
      events.push(`a snapshot read ${describeLoadable(loadable)}`);
    },
    readInCallback: ({ node }, app) =>
      app.callback(({ snapshot }) => {
        const loadable = snapshot.getLoadable(nodes[indexFromEnd(node)]);
        events.push(`a callback read ${describeLoadable(loadable)}`);
      }),

    answer: ({ node, input }) => server.answer(indexFromEnd(node), input),
    answerNode: ({ node }) => server.answerNode(indexFromEnd(node)),
    answerAll: server.answerAll,
  };

  if (usesRootSnapshot) actions.saveCopy({}, apps[0]);
  else retainSnapshot(library.snapshot_UNSTABLE());

  return {
    server,
    apps,
    work,
    act: (action) => actions[action.type](action, apps[action.root]),
    takeEvents: () => events.splice(0).sort(),
    end() {
      cleanup();
      for (const release of releases) release();
    },
  };
}

/** An action with `ticks` lets that many microtasks pass, so that the next meets promises half way. */
async function runStep(step, context) {
  for (const action of step) {
    context.act(action);
    for (let tick = 0; tick < (action.ticks ?? 0); tick++) await null;
  }
}

/** Runs a script on a library, and returns the result of `observe` after each step. */
export async function runScript(library, example, observe) {
  const context = createContext(library, example);
  const observations = [];
  try {
    for (const step of [...example.script, [{ type: 'answerAll' }]]) {
      await settleUpdates(() => runStep(step, context));
      observations.push(observe(context));
    }
  } finally {
    context.end();
  }
  return observations;
}
