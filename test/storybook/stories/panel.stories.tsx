import { useState } from 'react';
import {
  atom,
  atomFamily,
  selector,
  selectorFamily,
  useRecoilCallback,
  useRecoilValueLoadable,
  useSetRecoilState,
  type RecoilValue,
} from 'recoil-stage';
import { each, sequence, loading } from 'recoil-stage/fixtures';

export default { title: 'Tests/Panel', tags: ['!autodocs'] };

const throwOffline = async () => Promise.reject(new Error('The real getter ran.'));
const greet = () => 'hello';

const title = atom({ key: 'title', default: 'Draft' });
const quantity = atom({ key: 'quantity', default: 2 });
const urgent = atom({ key: 'urgent', default: false });
const due = atom({ key: 'due', default: new Date('2025-03-14T12:00:00Z') });
const day = atom({ key: 'day', default: '2025-03-14' });
const birthday = atom({ key: 'birthday', default: Temporal.PlainDate.from('2025-03-14') });
const order = atom({
  key: 'order',
  default: {
    label: 'first',
    placed: new Date('2025-01-02T03:04:05Z'),
    stock: new Map([['pens', 3]]),
    tags: new Set(['red']),
    serial: 9007199254740993n,
    note: undefined,
  },
});
const handlers = atom({ key: 'handlers', default: { label: 'first', greet } });
const price = selector<number>({ key: 'price', get: throwOffline });
const total = selector({ key: 'total', get: ({ get }) => get(price) * get(quantity) });
const quote = selector({ key: 'quote', get: throwOffline });
const report = selector({ key: 'report', get: throwOffline });
const stock = selectorFamily<number, number>({ key: 'stock', get: () => throwOffline });
const clock = selector({ key: 'clock', get: async () => 'noon' });
const spare = atom({ key: 'spare', default: 0 });

/** Writes a value out with its types, so that a test sees what the story really got. */
function formatValue(value: unknown): string {
  if (value === greet) return 'the same function';
  if (value instanceof Date) return `Date ${value.toISOString()}`;
  if (value instanceof Temporal.PlainDate) return `Temporal.PlainDate ${value}`;
  if (value instanceof Map || value instanceof Set) {
    return `${value.constructor.name} ${[...value].join(' ')}`;
  }
  if (typeof value !== 'object' || value === null) return `${typeof value} ${value}`;
  return Object.entries(value)
    .map(([key, part]) => `${key}: ${formatValue(part)}`)
    .join('; ');
}

function Reading({ name, node }: { name: string; node: RecoilValue<unknown> }) {
  const { state, contents } = useRecoilValueLoadable(node);
  return (
    <p>
      {name}:{' '}
      <span data-testid={name}>
        {state === 'hasValue' && formatValue(contents)}
        {state === 'hasError' && `failed: ${contents.message}`}
        {state === 'loading' && 'loading'}
      </span>
    </p>
  );
}

function Readings(nodes: Record<string, RecoilValue<unknown>>) {
  return Object.entries(nodes).map(([name, node]) => (
    <Reading key={name} name={name} node={node} />
  ));
}

function Actions() {
  const setQuantity = useSetRecoilState(quantity);
  const [clicks, setClicks] = useState(0);
  const writeMany = useRecoilCallback(({ set }) => async () => {
    for (let step = 1; step <= 150; step++) {
      set(quantity, step);
      await new Promise((resolve) => setTimeout(resolve));
      set(title, `Step ${step}`);
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  return (
    <p>
      <button onClick={() => setQuantity((present) => present + 1)}>Add one</button>
      <button onClick={writeMany}>Write 300 times</button>
      <button onClick={() => setClicks(clicks + 1)}>Clicked {clicks}</button>
    </p>
  );
}

export const Editors = {
  render: () => (
    <>
      <Actions />
      <Readings {...{ title, quantity, urgent, due, order, handlers }} />
    </>
  ),
};

export const Dates = { render: () => <Readings {...{ due, day, birthday }} /> };

export const Queries = {
  parameters: {
    recoil: {
      fixtures: [
        [price, 10],
        [quote, sequence('first', 'second')],
        [report, loading()],
        each(stock, (id) => id * 100),
      ],
    },
  },
  render: () => (
    <>
      <Actions />
      <Readings {...{ title, total, quote, report }} one={stock(1)} two={stock(2)} />
    </>
  ),
};

export const Flags = {
  parameters: {
    recoil: {
      unmocked: 'allow',
      fixtures: [
        [spare, 1],
        ['titel', 'Misspelt'],
      ],
    },
  },
  render: () => <Readings {...{ title, clock }} />,
};

const cell = atomFamily({ key: 'cell', default: (index: number) => index });
const block = selectorFamily({
  key: 'block',
  get:
    (index: number) =>
    ({ get }) =>
      Array.from({ length: 100 }, (_, at) => get(cell(index * 100 + at))).reduce((a, b) => a + b),
});
const sum = selector({
  key: 'sum',
  get: ({ get }) => Array.from({ length: 100 }, (_, at) => get(block(at))).reduce((a, b) => a + b),
});

/** 10,000 atoms, in 100 blocks that one selector adds up. */
export const Large = { render: () => <Readings sum={sum} /> };

export const Stateless = { render: () => <p>No state here.</p> };

export const Disabled = { ...Stateless, parameters: { recoil: { disable: true } } };
