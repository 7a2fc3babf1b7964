// Each workload sets its page up and returns one operation, which checks its own result. `step`
// counts up from 1, so every write is of a new value and no operation is a cache hit.
import * as library from 'library';
import { Suspense, useLayoutEffect } from 'react';
import { flushSync } from 'react-dom';
import {
  assertValue,
  createNotifier,
  createEmptyPage,
  waitForIdle,
  mountPage,
  createRange,
} from './page.jsx';
import { renders, createResponse, sumNumbers, Value } from './page.jsx';
import { setUpTable } from './table.jsx';

const { combineForSuspense, combineForLoadable, atom, createFamily, Root, selector } = library;
const { useRead, useSet, useSetAll, useSettledValue, useValue } = library;

const renderValues = (nodes) => nodes.map((node, index) => <Value key={index} node={node} />);
const getLastValue = (page) => page.container.lastChild.lastChild.textContent;
const createSum = (nodes) => selector((get) => sumNumbers(nodes.map((node) => get(node))));

/** The operation of writing `source` and finding the right value of `output` on the page. */
function setUpWrite(source, output, getExpected) {
  const page = mountPage(<Value node={output} />, { useActions: () => useSet(source) });
  return (step) => {
    flushSync(() => page.actions(step));
    assertValue(getLastValue(page), getExpected(step));
  };
}

/** The operation of a write that has `size` selectors send a new request, until the page shows their sum. */
async function setUpRequests(size, combine, useResults) {
  const source = atom(0);
  const results = combine(
    createRange(size).map((id) => selector((get) => createResponse(get(source) + id))),
  );
  const output = createNotifier();
  function Total() {
    renders.count++;
    const settled = useResults(results);
    useLayoutEffect(() => settled && output.notify(), [settled]);
    return <span>{settled ? sumNumbers(settled) : 'Loading'}</span>;
  }

  const loaded = output.next();
  const content = (
    <Suspense fallback="Loading">
      <Total />
    </Suspense>
  );
  const page = mountPage(content, { useActions: () => useSet(source) });
  await loaded;
  const ids = sumNumbers(createRange(size));
  return async (step) => {
    const reloaded = output.next();
    flushSync(() => page.actions(step));
    await reloaded;
    assertValue(getLastValue(page), step * size + ids);
  };
}

const createRows = (rowCount, version) =>
  createRange(rowCount).map((id) => ({ id, version, tags: ['a', 'b'], owner: { id } }));

/** The operation of writing `updateRows(rows, step)`, whose first row has the version `step`. */
function setUpRows(rowCount, updateRows) {
  let rows = createRows(rowCount, 0);
  const source = atom(rows);
  const version = selector((get) => get(source)[0].version);
  const page = mountPage(<Value node={version} />, { useActions: () => useSet(source) });
  return (step) => {
    rows = updateRows(rows, step);
    flushSync(() => page.actions(rows));
    assertValue(getLastValue(page), step);
  };
}

export const workloads = {
  table: setUpTable,

  rows: (size) => setUpRows(size, (_, step) => createRows(size, step)),

  edit: (size) => setUpRows(size, (rows, step) => rows.with(0, { ...rows[0], version: step })),

  mount: (size) => async () => {
    const member = createFamily((id) => id);
    const page = mountPage(renderValues(createRange(size).map((id) => member(id))));
    await waitForIdle();
    assertValue(getLastValue(page), size - 1);
    return { untimed: page.unmount };
  },

  write(size) {
    const member = createFamily((id) => id);
    const page = mountPage(renderValues(createRange(size).map((id) => member(id))), {
      useActions: () => useSet(member(size - 1)),
    });
    return (step) => {
      flushSync(() => page.actions(-step));
      assertValue(getLastValue(page), -step);
    };
  },

  fan(size) {
    const source = atom(0);
    const branches = createRange(size).map((offset) => selector((get) => get(source) + offset));
    const offsets = sumNumbers(createRange(size));
    return setUpWrite(source, createSum(branches), (step) => step * size + offsets);
  },

  chain(size) {
    const source = atom(0);
    const end = createRange(size).reduce((link) => selector((get) => get(link) + 1), source);
    return setUpWrite(source, end, (step) => step + size);
  },

  // All of the first layer reads the source, but only its first result changes. Each later
  // selector reads two neighbours above it, so the change widens by one selector a layer.
  layers(size) {
    const source = atom(0);
    const columns = createRange(size / 10);
    let layer = columns.map((column) => selector((get) => (get(source) >= 0 ? column : -1)));
    layer[0] = selector((get) => get(source));
    for (let depth = 1; depth < 10; depth++) {
      const above = layer;
      layer = columns.map((column) =>
        selector((get) => get(above[column]) + get(above[(column + 1) % above.length])),
      );
    }
    const others = sumNumbers(columns);
    return setUpWrite(source, createSum(layer), (step) => (step + others) * 2 ** 9);
  },

  batch(size) {
    const atoms = createRange(size).map(() => atom(0));
    const page = mountPage(renderValues(atoms), { useActions: () => useSetAll(atoms) });
    return (step) => {
      flushSync(() => page.actions(step));
      assertValue(page.container.lastChild.firstChild.textContent, step);
      assertValue(getLastValue(page), step);
    };
  },

  snapshot(size) {
    const atoms = createRange(size).map(() => atom(0));
    const page = mountPage(<Value node={atoms[0]} />, {
      useActions: () => ({ set: useSet(atoms[0]), setAll: useSetAll(atoms), read: useRead() }),
    });
    flushSync(() => page.actions.setAll(-1));
    return (step) => {
      flushSync(() => page.actions.set(step));
      assertValue(page.actions.read(atoms[0]), step);
    };
  },

  // The sum is shown nowhere, so only the callbacks make the library compute it.
  callbacks(size) {
    const atoms = createRange(size).map(() => atom(1));
    const hidden = createSum(atoms);
    const page = mountPage(null, {
      useActions: () => ({ set: useSet(atoms[0]), read: useRead() }),
    });
    return (step) => {
      flushSync(() => page.actions.set(-step));
      for (let call = 0; call < 300; call++)
        assertValue(page.actions.read(hidden), size - 1 - step);
    };
  },

  async: (size) => setUpRequests(size, combineForLoadable, useSettledValue),
  suspense: (size) => setUpRequests(size, combineForSuspense, useValue),

  // The library's root mounts and unmounts in one React root, whose own set-up is no library's work.
  root(size) {
    const atoms = createRange(size).map(() => atom(0));
    const page = createEmptyPage();
    return (step) => {
      const initialValues = atoms.map((node, index) => [node, step + index]);
      page.show(
        <Root initialValues={initialValues}>
          <Value node={atoms.at(-1)} />
        </Root>,
      );
      assertValue(page.container.textContent, step + size - 1);
      page.show(null);
    };
  },

  page(size) {
    const atoms = createRange(size).map(() => atom(0));
    return async (step) => {
      const page = createEmptyPage();
      page.show(
        <Root initialValues={atoms.map((node, index) => [node, step + index])}>
          <div>{renderValues(atoms.slice(-20))}</div>
        </Root>,
      );
      assertValue(getLastValue(page), step + size - 1);
      await waitForIdle();
      page.unmount();
    };
  },

  stage(size) {
    const atoms = createRange(size + 20)
      .map(() => atom(0))
      .slice(-20);
    const output = createSum(atoms);
    return (step) => {
      // Half of the entries go by name, which must not mean a search.
      const stage = library.createStage(
        atoms.map((node, index) => [index % 2 ? node.key : node, step]),
      );
      assertValue(stage.get(output), step * atoms.length);
      stage.dispose();
    };
  },
};
