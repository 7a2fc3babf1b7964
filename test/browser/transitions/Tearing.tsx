import { memo, startTransition, useLayoutEffect, useReducer, useState } from 'react';
import {
  atom,
  selector,
  useRecoilValue,
  useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  useSetRecoilState,
} from 'recoil-stage';

const READERS = 12;

/** Longer than React's time slice, so that a transition yields after each reader. */
const RENDER_MS = 8;

const countState = atom({ key: 'count', default: 0 });
const copyState = selector({ key: 'copy', get: ({ get }) => get(countState) });

let variable = 0;

/** Reads a plain variable. It must tear, which shows that the page can detect tearing. */
function useVariable() {
  const [, renderAgain] = useReducer((n) => n + 1, 0);
  const seen = variable;
  useLayoutEffect(() => {
    if (seen !== variable) setTimeout(renderAgain);
  });
  return seen;
}

const hooks = {
  standard: useRecoilValue,
  transition: useRecoilValue_TRANSITION_SUPPORT_UNSTABLE,
  variable: useVariable,
};

/** Runs once, in the task after the middle reader next renders. */
let interruption;

const Reader = memo(function Reader({ use, index }) {
  const count = use(index % 2 ? countState : copyState);
  if (index === READERS / 2 && interruption) {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = interruption;
    port2.postMessage(null);
    interruption = undefined;
  }
  const end = performance.now() + RENDER_MS;
  while (performance.now() < end);
  return <li>{count}</li>;
});

export function Tearing({ hook }) {
  const [round, setRound] = useState(0);
  const setCount = useSetRecoilState(countState);
  const incrementCount = () => {
    variable++;
    setCount((count) => count + 1);
  };
  const createInterruptedUpdate = (update) => () => {
    interruption = incrementCount;
    startTransition(update);
  };
  const renderReaders = () => setRound(round + 1);

  return (
    <>
      <button onClick={createInterruptedUpdate(renderReaders)}>Render</button>
      <button onClick={createInterruptedUpdate(incrementCount)}>Increment</button>
      <ul data-watched>
        {Array.from({ length: round ? READERS : 0 }, (_, index) => (
          <Reader key={index} use={hooks[hook]} index={index} round={round} />
        ))}
      </ul>
    </>
  );
}
