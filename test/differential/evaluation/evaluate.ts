// What a graph should show, worked out from its atoms: no cache, no subscription, no promise.
import { getters, getInputs } from '../graph';

const LOADING = Symbol('loading');

function tryEvaluate(node) {
  try {
    return { state: 'hasValue', contents: node() };
  } catch (thrown) {
    return { state: thrown === LOADING ? 'loading' : 'hasError', contents: thrown };
  }
}

function throwLoading() {
  throw LOADING;
}

const isLoading = ({ state }) => state === 'loading';

function unwrapLoadable(loadable) {
  if (isLoading(loadable)) throwLoading();
  if (loadable.state === 'hasError') throw loadable.contents;
  return loadable.contents;
}

const createWaitHelper = (combine) => (nodes) => () => combine(nodes.map(tryEvaluate));

/** A node is a function here, which gives its value or throws. */
const library = {
  noWait: (node) => () => tryEvaluate(node),
  waitForNone: createWaitHelper((all) => all),
  waitForAny: createWaitHelper((all) => (all.every(isLoading) ? throwLoading() : all)),
  waitForAllSettled: createWaitHelper((all) => (all.some(isLoading) ? throwLoading() : all)),
  waitForAll: createWaitHelper((all) => {
    const failure = all.find(({ state }) => state === 'hasError');
    return failure ? unwrapLoadable(failure) : all.map(unwrapLoadable);
  }),
};

/** The loadable of each node, given what the root has `stored` and what the server has answered. */
export function evaluateGraph(graph, stored, server) {
  const get = (node) => node();
  const nodes = [];
  return graph.map((description, index) => {
    const inputs = getInputs(description, nodes);
    const getter = getters[description.kind];
    const name = `node ${index}`;
    const request = (input, then) =>
      server.isAnswered(index, input) ? then(input) : throwLoading();
    const loadable = tryEvaluate(() => {
      if (!getter) return stored[index] ? unwrapLoadable(stored[index]) : inputs.a();
      const result = getter({ ...description, ...inputs, get, request, library, name });
      return typeof result === 'function' ? result() : result;
    });
    nodes.push(() => unwrapLoadable(loadable));
    return loadable;
  });
}
