import {
  atom,
  selector,
  selectorFamily,
  useRecoilState,
  useRecoilValue,
  useRecoilValueLoadable,
} from 'recoil-stage';
import { each, fake } from 'recoil-stage/fixtures';

interface Api {
  greeting(): Promise<string>;
}

const apiState = selector<Api>({ key: 'planApi', get: () => ({ greeting: async () => 'real' }) });
const greetingQuery = selector({ key: 'planGreeting', get: ({ get }) => get(apiState).greeting() });
const totalQuery = selectorFamily<number, { kind: string; page: number }>({
  key: 'planTotal',
  get: () => async () => 0,
});
const tabState = atom({ key: 'planTab', default: 'home' });
const planState = atom({
  key: 'plan',
  default: { name: 'Pro', badge: <b>new</b>, price: (seats: number) => seats * 9 },
});

function Plan() {
  const { name, badge, price } = useRecoilValue(planState);
  const [tab, setTab] = useRecoilState(tabState);
  return (
    <>
      <p>
        {name} {badge} {price(2)}
      </p>
      <p>{String(useRecoilValueLoadable(greetingQuery).contents)}</p>
      <p>{useRecoilValue(totalQuery({ kind: 'balance', page: 1 }))}</p>
      <p>{tab}</p>
      <button onClick={() => setTab('billing')}>Billing</button>
    </>
  );
}

export default {
  title: 'Tests/Share client',
  tags: ['autodocs'],
  parameters: {
    recoil: {
      fixtures: [[apiState, fake({ greeting: 'Hello' })], each(totalQuery, { kind: 'balance' }, 5)],
    },
  },
  render: () => <Plan />,
};

export const Billing = {};
