import { useEffect, useState } from 'react';
import { atom, useRecoilState } from 'recoil-stage';

// Kept from module load, as recoil-persist does.
const storage = localStorage;

const clicksState = atom({
  key: 'storedClicks',
  default: 0,
  effects: [
    ({ setSelf, onSet }) => {
      setSelf(Number(storage.getItem('clicks')));
      onSet((clicks) => storage.setItem('clicks', String(clicks)));
    },
  ],
});

function Clicks() {
  const [clicks, setClicks] = useRecoilState(clicksState);
  return <button onClick={() => setClicks(clicks + 1)}>Clicks: {clicks}</button>;
}

function PlainWriter() {
  const [isWritten, setWritten] = useState(false);
  useEffect(() => {
    localStorage.plain = 'written';
    setWritten(true);
  }, []);
  return isWritten && <p>Written</p>;
}

export default { title: 'Tests/Storage', component: Clicks, tags: ['!autodocs'] };

export const First = { parameters: { recoil: null } };
export const Second = { parameters: { recoil: {} } };
export const Real = { parameters: { recoil: { storage: 'real' } } };
export const WithoutRecoil = { parameters: { recoil: null }, render: () => <PlainWriter /> };
