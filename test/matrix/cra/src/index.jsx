import { createRoot } from 'react-dom/client';
import { atom, RecoilRoot, useRecoilValue } from 'recoil';
import RecoilNexus, { setRecoil } from 'recoil-nexus';

const countState = atom({ key: 'count', default: 0 });

const Counter = () => (
  <button onClick={() => setRecoil(countState, (count) => count + 1)}>
    Count: {useRecoilValue(countState)}
  </button>
);

createRoot(document.getElementById('root')).render(
  <RecoilRoot>
    <RecoilNexus />
    <Counter />
  </RecoilRoot>,
);
