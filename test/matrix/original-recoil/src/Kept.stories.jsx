import React from 'react';
import { atom, RecoilRoot, useRecoilValue } from 'recoil';
import RecoilNexus, { setRecoil } from 'recoil-nexus';

const countState = atom({ key: 'countState', default: 3 });

const Count = () => <p>Count: {useRecoilValue(countState)}</p>;

// recoil-nexus is CommonJS, and requires `recoil` by itself.
const Nexus = RecoilNexus.default ?? RecoilNexus;

export default { title: 'Kept', parameters: { recoil: { fixtures: [[countState, 7]] } } };

export const WithoutRoot = { render: () => <Count /> };

export const WithRoot = {
  render: () => (
    <RecoilRoot>
      <Nexus />
      <Count />
      <button onClick={() => setRecoil(countState, 8)}>Set from outside</button>
    </RecoilRoot>
  ),
};
