import React from 'react';
import { createRoot } from 'react-dom/client';
import { RecoilRoot, useRecoilValue } from 'recoil';
import { nameState } from './state';

const Name = () => <h1>{useRecoilValue(nameState)}</h1>;

createRoot(document.getElementById('root')).render(
  <RecoilRoot>
    <Name />
  </RecoilRoot>,
);
