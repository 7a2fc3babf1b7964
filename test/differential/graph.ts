// Random graphs. Every value is a small number, so inputs recur and caches are hit.
import * as fc from 'fast-check';

export const VALUES = 3;

const combineNumbers = (...numbers) =>
  numbers.reduce((sum, n, index) => sum + n * (index + 1), 0) % VALUES;

const hashLoadables = (loadables) =>
  combineNumbers(...loadables.map((it) => ({ loading: 1, hasError: 2 })[it.state] ?? it.contents));

function throwIfEqual(value, bad, name) {
  if (value === bad) throw new Error(name);
  return value;
}

/** The getter of each kind of selector. `a`, `b` and `c` are earlier nodes; `n` is a constant. */
const syncGetters = {
  sum: ({ get, a, b }) => combineNumbers(get(a), get(b)),
  parity: ({ get, a }) => get(a) % 2,
  branch: ({ get, a, b, c }) => get(get(a) === 0 ? b : c),
  follow: ({ get, a, b, c }) => (get(a) === 0 ? b : c),
  throws: ({ get, a, n, name }) => throwIfEqual(get(a), n, name),
  catches({ get, a, b }) {
    try {
      return get(a);
    } catch (thrown) {
      if (thrown instanceof Error) return get(b);
      throw thrown;
    }
  },
  waitForAll: ({ get, a, b, library }) => combineNumbers(...get(library.waitForAll([a, b]))),
  waitForAny: ({ get, a, b, library }) => hashLoadables(get(library.waitForAny([a, b]))),
  waitForAllSettled: ({ get, a, b, library }) =>
    hashLoadables(get(library.waitForAllSettled([a, b]))),
  waitForNone: ({ get, a, b, library }) => hashLoadables(get(library.waitForNone([a, b]))),
  noWait: ({ get, a, library }) => hashLoadables([get(library.noWait(a))]),
};

/** `request(input, then)` calls `then` once the server has answered. */
const asyncGetters = {
  query: ({ get, a, request }) => request(get(a), (answer) => answer),
  rejects: ({ get, a, n, name, request }) =>
    request(get(a), (answer) => throwIfEqual(answer, n, name)),
  readsLate: ({ get, a, b, request }) =>
    request(get(a), (answer) => combineNumbers(answer, get(b))),
  sometimesAsync: ({ get, a, b, n, request }) =>
    get(a) === n ? n : request(get(b), (answer) => answer),
};

export const getters = { ...syncGetters, ...asyncGetters };

export const value = fc.nat(VALUES - 1);

/** Stands for one item of a list, whatever its length, so that shrinking keeps a case valid. */
export const choice = fc.nat(11);
export const pickItem = (list, chosen) => list[chosen % list.length];

export const createRecordArbitrary = (fields) => fc.record(fields, { noNullPrototype: true });

const createNodesArbitrary = (kinds, length) =>
  fc.array(
    createRecordArbitrary({
      kind: fc.constantFrom(...kinds),
      n: value,
      a: choice,
      b: choice,
      c: choice,
    }),
    length,
  );

/** Lists of nodes, each depending only on earlier ones. The first is always a plain atom. */
const createGraphArbitrary = (atomKinds, selectorKinds) =>
  fc
    .tuple(
      createNodesArbitrary(['atom', ...atomKinds], { maxLength: 2 }),
      createNodesArbitrary(['fallbackAtom', 'writable', ...selectorKinds], {
        minLength: 1,
        maxLength: 8,
        size: 'max',
      }),
    )
    .map(([atoms, derived]) => [{ kind: 'atom', n: 0 }, ...atoms, ...derived]);

const asyncAtomKinds = ['atom', 'promisedAtom', 'unsetAtom'];
const allSelectorKinds = [...Object.keys(getters), ...Object.keys(asyncGetters)];

export const anyGraphs = createGraphArbitrary(['storedAtom', ...asyncAtomKinds], allSelectorKinds);

export const syncGraphs = createGraphArbitrary(['storedAtom'], Object.keys(syncGetters));

/** Without stored atoms: in Recoil, a getter that starts one after an `await` can miss its value. */
export const asyncGraphs = createGraphArbitrary(asyncAtomKinds, allSelectorKinds);

/** A node, its first input, that one's first input, and so on: what a read of it always reaches. */
export function getFirstInputChain(graph, index) {
  if (!getters[graph[index].kind]) return [index];
  const { a } = getInputs(graph[index], [...graph.keys()].slice(0, index));
  return [index, ...getFirstInputChain(graph, a)];
}

/** The nodes that a description names. Low choices are the nearest, which makes graphs deep. */
export function getInputs({ a, b, c }, earlier) {
  const nearestFirst = earlier.toReversed();
  return {
    a: pickItem(nearestFirst, a),
    b: pickItem(nearestFirst, b),
    c: pickItem(nearestFirst, c),
  };
}

let graphCount = 0;

/**
 * Defines the graph in a library. `onSet` receives the index of an atom and its changes, and `work`
 * counts what the library has the app do.
 */
export function defineGraph(library, graph, { server, onSet, work }) {
  const prefix = `graph ${graphCount++}`;
  const nodes = [];
  graph.forEach((description, index) => {
    const { kind, n } = description;
    const name = `node ${index}`;
    const key = `${prefix}, ${name}`;
    const inputs = getInputs(description, nodes);
    const request = (input, then) => server.request(index, input).then(then);
    // Recoil can misreport the old value of a stored atom that is first used in a batch of writes.
    const observeAtom = (effect) => {
      work.effectStarts++;
      effect.onSet((next, old, isReset) => onSet(index, [next, kind === 'atom' && old, isReset]));
    };
    const first = nodes[0];
    const atomOptions = {
      atom: () => ({ default: n, effects: [observeAtom] }),
      storedAtom: () => ({ default: 0, effects: [({ setSelf }) => setSelf(n), observeAtom] }),
      promisedAtom: () => ({ default: request(0, () => n) }),
      unsetAtom: () => ({}),
      fallbackAtom: () => ({ default: inputs.a }),
    }[kind];

    if (atomOptions) {
      nodes.push(library.atom({ key, ...atomOptions() }));
    } else if (kind === 'writable') {
      const set = ({ set }, next) => set(first, next);
      nodes.push(library.selector({ key, get: ({ get }) => get(inputs.a), set }));
    } else {
      const get = ({ get }) => {
        work.getterRuns++;
        return getters[kind]({ get, n, name, request, library, ...inputs });
      };
      nodes.push(library.selector({ key, get }));
    }
  });
  return nodes;
}
