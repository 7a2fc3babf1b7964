// A workload in the shape of an app: a table of orders that is filtered, sorted, edited and saved.
import {
  atom,
  selector,
  selectorFamily,
  createStoredFamily,
  useRead,
  useSet,
  useValue,
} from 'library';
import { memo, Suspense } from 'react';
import { flushSync } from 'react-dom';
import {
  assertValue,
  waitForIdle,
  mountPage,
  createRange,
  renders,
  createResponse,
  sumNumbers,
  Value,
} from './page.jsx';

const CITIES = [
  'Lima',
  'Linz',
  'Lisbon',
  'Lyon',
  'Oslo',
  'Osaka',
  'Porto',
  'Quito',
  'Riga',
  'Rome',
];

/** The table shows one page of its rows. With all of them, the DOM would be nearly all the work. */
const PAGE_SIZE = 100;

const getPrice = ({ amount }) => `${(amount / 100).toFixed(2)} €`;
const matchesSearch = (order, text) => order.city.toLowerCase().startsWith(text);

function defineState(storage) {
  const ids = [...storage.keys()];
  const order = createStoredFamily(storage);
  const search = atom('');
  const direction = atom(1);
  const selectedID = atom(-1);
  const orders = selector((get) => ids.map((id) => get(order(id))));
  const matching = selector((get) => {
    const text = get(search);
    return get(orders).filter((item) => matchesSearch(item, text));
  });
  return {
    order,
    search,
    direction,
    selectedID,
    sorted: selector((get) => {
      const sign = get(direction);
      return get(matching).toSorted((a, b) => sign * (a.amount - b.amount));
    }),
    price: selectorFamily((get, id) => getPrice(get(order(id)))),
    isSelected: selectorFamily((get, id) => get(selectedID) === id),
    // `found` requests the number of matching orders. No component shows the total.
    found: selector((get) => createResponse(`${get(search)}: ${get(matching).length}`)),
    total: selector((get) => sumNumbers(get(orders).map(({ amount }) => amount))),
  };
}

const Row = memo(function Row({ state, id }) {
  renders.count++;
  return (
    <tr className={useValue(state.isSelected(id)) ? 'selected' : undefined}>
      <td>{useValue(state.order(id)).city}</td>
      <td>{useValue(state.price(id))}</td>
    </tr>
  );
});

function Rows({ state }) {
  renders.count++;
  return useValue(state.sorted)
    .slice(0, PAGE_SIZE)
    .map(({ id }) => <Row key={id} state={state} id={id} />);
}

function Orders({ state }) {
  return (
    <>
      <Value node={state.search} />
      <output>
        <Suspense fallback="Searching">
          <Value node={state.found} />
        </Suspense>
      </output>
      <table>
        <tbody>
          <Rows state={state} />
        </tbody>
      </table>
    </>
  );
}

/** One operation selects a row, edits it twice, saves, types three letters, sorts, saves and clears. */
export async function setUpTable(size) {
  const storage = new Map(
    createRange(size).map((id) => [id, { id, city: CITIES[id % CITIES.length], amount: id * 7 }]),
  );
  const state = defineState(storage);
  const editedID = size / 2;
  const page = mountPage(<Orders state={state} />, {
    useActions: () => ({
      search: useSet(state.search),
      sort: useSet(state.direction),
      select: useSet(state.selectedID),
      edit: useSet(state.order(editedID)),
      read: useRead(),
    }),
  });
  const [found, rows] = ['output', 'tbody'].map((name) => page.container.querySelector(name));
  const getStoredOrders = () => [...storage.values()];

  async function runAction(name, value) {
    flushSync(() => page.actions[name](value));
    await waitForIdle();
  }

  async function getResponse(text) {
    const count = getStoredOrders().filter((item) => matchesSearch(item, text)).length;
    while (found.textContent !== `${text}: ${count}`) await createResponse();
    return count;
  }

  async function typeSearch(text) {
    await runAction('search', text);
    const count = await getResponse(text);
    assertValue(rows.childElementCount, Math.min(count, PAGE_SIZE));
  }

  async function editOrder(amount) {
    await runAction('edit', { ...storage.get(editedID), amount });
    assertValue(storage.get(editedID).amount, amount);
  }

  const readTotal = () =>
    assertValue(page.actions.read(state.total), sumNumbers(getStoredOrders().map((o) => o.amount)));

  await getResponse('');
  return async (step) => {
    await runAction('select', step % PAGE_SIZE);
    await editOrder(-step);
    await editOrder(-step * 100);
    readTotal();
    for (const text of ['l', 'li', 'lis']) await typeSearch(text);
    await runAction('sort', step % 2 ? -1 : 1);
    readTotal();
    await typeSearch('');
    const first = step % 2 ? storage.get(size - 1) : storage.get(editedID);
    assertValue(rows.firstChild.lastChild.textContent, getPrice(first));
  };
}
