import { Component, useEffect, useState, type ReactNode } from 'react';
import {
  atom,
  RecoilRoot,
  selectorFamily,
  useRecoilState,
  useRecoilValue,
  useSetRecoilState,
} from 'recoil-stage';

export default { title: 'Tests/Finding', tags: ['!autodocs'] };

const titleState = atom({ key: 'title', default: 'Orders' });
const queryState = atom({ key: 'query', default: '' });
const tickState = atom({ key: 'tick', default: 0 });
const ordersState = atom({
  key: 'orders',
  default: Array.from({ length: 30 }, (_, index) => ({
    id: index + 1,
    customer: { name: index === 27 ? 'Harbour Books' : `Customer ${index + 1}` },
    paid: false,
  })),
});

const matchesQuery = selectorFamily({
  key: 'matches',
  get:
    (text: string) =>
    ({ get }) =>
      get(ordersState).filter(({ customer }) => customer.name.includes(text)).length,
});

type Vertex = { __isBlock: true; notes: string; id: string };

const vertexQuery = selectorFamily({ key: 'vertex', get: (vertex: Vertex) => () => vertex.id });

function Corner({ id }: { id: string }) {
  return <i>{useRecoilValue(vertexQuery({ __isBlock: true, notes: 'n'.repeat(51_000), id }))} </i>;
}

function Orders() {
  const [orders, setOrders] = useRecoilState(ordersState);
  const [query, setQuery] = useRecoilState(queryState);
  const payThird = () => setOrders(orders.with(2, { ...orders[2], paid: true }));
  return (
    <main>
      <h1>{useRecoilValue(titleState)}</h1>
      <input aria-label="Search" value={query} onChange={({ target }) => setQuery(target.value)} />
      <button onClick={payThird}>Pay the third</button>
      <p data-testid="matches">{useRecoilValue(matchesQuery(query))}</p>
      <p data-testid="paid">{orders.filter(({ paid }) => paid).length}</p>
      <Corner id="north" />
      <Corner id="south" />
    </main>
  );
}

export const Shop = { render: () => <Orders /> };

export const OwnRoot = {
  render: () => (
    <RecoilRoot>
      <Orders />
    </RecoilRoot>
  ),
};

function Ticker() {
  const setTick = useSetRecoilState(tickState);
  useEffect(() => {
    const timer = setInterval(() => setTick((tick) => tick + 1), 120);
    return () => clearInterval(timer);
  }, [setTick]);
  return <output>{useRecoilValue(tickState)}</output>;
}

export const Ticking = {
  render: () => (
    <>
      <Orders />
      <Ticker />
    </>
  ),
};

const starsState = atom({ key: 'stars', default: 2 });

class Boundary extends Component<{ children: ReactNode }, { hasError: boolean }> {
  override state = { hasError: false };
  static getDerivedStateFromError = () => ({ hasError: true });
  override render() {
    return this.state.hasError ? <output>Something broke</output> : this.props.children;
  }
}

const Stars = ({ count }: { count: number }) => <output>{'*'.repeat(count)}</output>;

function Rating() {
  const [stars, setStars] = useRecoilState(starsState);
  const [draft, setDraft] = useState('');
  return (
    <>
      <h1>{useRecoilValue(titleState)}</h1>
      <input aria-label="Draft" value={draft} onChange={({ target }) => setDraft(target.value)} />
      <button onClick={() => setStars(-1)}>Break</button>
      <Boundary>
        <Stars count={stars} />
      </Boundary>
    </>
  );
}

/** `repeat` throws below zero, in a component that reads no state itself. */
export const Fragile = { render: () => <Rating /> };
