import { Suspense, useState, useTransition } from 'react';
import {
  atom,
  selector,
  useRecoilState_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE,
} from 'recoil-stage';

const responses = [2, 3].map(() => Promise.withResolvers());
let responded = 0;
const respond = () => responses[responded++].resolve();

const pageState = atom({ key: 'page', default: 1 });
const contentQuery = selector({
  key: 'content',
  get({ get }) {
    const page = get(pageState);
    const content = `content ${page}`;
    return page === 1 ? content : responses[page - 2].promise.then(() => content);
  },
});

const useStateValue = (node) => useRecoilState_TRANSITION_SUPPORT_UNSTABLE(node)[0];
const useLoadableValue = (node) =>
  useRecoilValueLoadable_TRANSITION_SUPPORT_UNSTABLE(node).getValue();

const hooks = {
  standard: useRecoilValue,
  value: useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  state: useStateValue,
  loadable: useLoadableValue,
};

function Content({ use }) {
  return <li>{use(contentQuery)}</li>;
}

function Notes() {
  const [text, setText] = useState('');
  return (
    <input aria-label="Notes" value={text} onChange={(event) => setText(event.target.value)} />
  );
}

export function Paging({ hook }) {
  const [isPending, startTransition] = useTransition();
  const [page, setPage] = useRecoilState_TRANSITION_SUPPORT_UNSTABLE(pageState);
  return (
    <>
      <button onClick={() => startTransition(() => setPage((n) => n + 1))}>Next</button>
      <button onClick={respond}>Respond</button>
      <Notes />
      <ul data-watched>
        <li>page {page}</li>
        <Suspense fallback={<li>fallback</li>}>
          <Content use={hooks[hook]} />
        </Suspense>
        {isPending && <li>pending</li>}
      </ul>
    </>
  );
}
