import React, { Suspense, useState } from 'react';
import { useRecoilState, useRecoilValue } from 'recoil';
import { greetingState, nameState, totalState } from './state';

function Total() {
  return <p>Total: {useRecoilValue(totalState)}</p>;
}

export function Basket() {
  const [greeting, setGreeting] = useRecoilState(greetingState);
  const name = useRecoilValue(nameState);
  const [clicks, setClicks] = useState(0);
  return (
    <main>
      <h1>
        {greeting}, {name}
      </h1>
      <button onClick={() => setClicks(clicks + 1)}>Clicks: {clicks}</button>
      <button onClick={() => setGreeting('Welcome')}>Be formal</button>
      <Suspense fallback={<p>Adding up</p>}>
        <Total />
      </Suspense>
    </main>
  );
}
