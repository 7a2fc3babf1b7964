import { useEffect, useState } from 'react';
import {
  atom,
  selector,
  useRecoilState,
  useRecoilValue,
  useRecoilValueLoadable,
  type RecoilValue,
} from 'recoil-stage';
import { fake, loading } from 'recoil-stage/fixtures';

export default { title: 'Tests/Values', tags: ['!autodocs'] };

type Payment =
  { kind: 'card'; last4: string; fee: number } | { kind: 'bank'; iban: string; fee: number };

interface Bill {
  id: number;
  /** Who pays. */
  customer: string;
  amount: number;
  status: 'open' | 'paid' | 'overdue';
  /** @example '2030-01-31' */
  due: string;
  note: string | null;
  tags: string[];
}

interface Account {
  /** As shown in the header. */
  name: string;
  accent: string;
  joined: Date;
  nickname?: string;
  verified: boolean;
  payment: Payment;
  limits: Map<string, number>;
  roles: Set<string>;
}

const createBill = (id: number, customer: string, status: Bill['status']): Bill => {
  return {
    id,
    customer,
    amount: id * 100,
    status,
    due: `2030-01-1${id}`,
    note: null,
    tags: ['new'],
  };
};
const throwOffline = async (): Promise<never> => Promise.reject(new Error('The real getter ran.'));

/** The bills of this month. */
const bills = atom<Bill[]>({
  key: 'bills',
  default: [
    createBill(1, 'Harbor', 'open'),
    createBill(2, 'Juniper', 'paid'),
    createBill(3, 'Mosaic', 'overdue'),
  ],
});
const account = atom<Account>({
  key: 'account',
  default: {
    name: 'Ada',
    accent: '#4a44d4',
    joined: new Date('2024-05-06T10:00:00Z'),
    verified: true,
    payment: { kind: 'card', last4: '4242', fee: 2 },
    limits: new Map([['daily', 50]]),
    roles: new Set(['admin', 'author']),
  },
});
const billFilter = atom<'all' | Bill['status']>({ key: 'billFilter', default: 'all' });
const billCount = selector({ key: 'billCount', get: ({ get }) => get(bills).length });
const rates = selector<number[]>({ key: 'rates', get: throwOffline });
const drafts = atom<string[]>({ key: 'drafts', default: ['first'] });

/** Writes out what JSON would lose, so that a test sees what the story really got. */
function formatValue(_key: string, value: unknown): unknown {
  if (typeof value === 'function') return `ƒ ${value()}`;
  return value instanceof Map || value instanceof Set
    ? { [value.constructor.name]: [...value] }
    : value;
}

function Reading({ node }: { node: RecoilValue<unknown> }) {
  const { state, contents } = useRecoilValueLoadable(node);
  return (
    <p data-testid={node.key}>
      {state === 'hasValue' && JSON.stringify(contents, formatValue)}
      {state === 'hasError' && `failed: ${JSON.stringify({ ...contents })}`}
      {state === 'loading' && 'loading'}
    </p>
  );
}

const createReadings =
  (...nodes: RecoilValue<unknown>[]) =>
  () => (
    <>
      {nodes.map((node) => (
        <Reading key={node.key} node={node} />
      ))}
    </>
  );

export const Typed = { render: createReadings(account, billCount, billFilter, bills) };

export const Queries = {
  parameters: {
    recoil: {
      fixtures: [
        [rates, [1, 2]],
        [drafts, loading()],
      ],
    },
  },
  render: createReadings(drafts, rates),
};

const menu = atom({
  key: 'menu',
  default: ['Open', 'Save', 'Quit'].map((label) => ({ label, run: () => label.toLowerCase() })),
});

class Author {
  name = 'Ada';
  posts = 3;
  toJSON() {
    return `${this.name}, ${this.posts} posts`;
  }
}

const author = atom({ key: 'author', default: new Author() });

export const Functions = { render: createReadings(menu, author) };

const ledger = atom({
  key: 'ledger',
  default: selector({
    key: 'ledger/default',
    get: () => Array.from({ length: 100_000 }, (_, id) => ({ id, text: `Entry ${id}` })),
  }),
});

export const Long = {
  render: function Ledger() {
    const entries = useRecoilValue(ledger);
    return (
      <p data-testid="ledger">
        {entries.length} entries, the last is {entries.at(-1)?.text}
      </p>
    );
  },
};

const ticks = atom({ key: 'ticks', default: 0 });

export const Ticking = {
  render: function Ticker() {
    const [count, setCount] = useRecoilState(ticks);
    useEffect(() => {
      const timer = setInterval(() => setCount((last) => last + 1), 50);
      return () => clearInterval(timer);
    }, [setCount]);
    return <p data-testid="ticks">{count}</p>;
  },
};

const client = atom({ key: 'client', default: { names: throwOffline as () => Promise<string[]> } });
const remote = selector({
  key: 'remote',
  get: async () => (await fetch('/api/remote')).text(),
});

function Names() {
  const api = useRecoilValue(client);
  const [names, setNames] = useState<string[]>();
  // Asks once, as a query library would.
  const [first] = useState(api);
  useEffect(() => void first.names().then(setNames), [first]);
  return <p data-testid="names">{names?.join()}</p>;
}

export const Client = {
  parameters: {
    recoil: { unmocked: 'allow', network: 'block', fixtures: [[client, fake({ names: ['Ada'] })]] },
  },
  render: () => (
    <>
      <Names />
      <Reading node={remote} />
    </>
  ),
};
