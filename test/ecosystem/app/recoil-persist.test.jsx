import { act } from '@testing-library/react';
import { atom, atomFamily, useResetRecoilState } from 'recoil';
import { recoilPersist } from 'recoil-persist';
import { Field, open, getFieldValue, type } from './page.jsx';

const { persistAtom } = recoilPersist({ key: 'app' });
const theme = atom({ key: 'theme', default: 'light', effects: [persistAtom] });
const note = atomFamily({ key: 'note', default: '', effects: [persistAtom] });
const getStoredState = () => JSON.parse(localStorage.getItem('app'));

beforeEach(() => localStorage.clear());

it('keeps a write for the next visit', async () => {
  const { unmount } = await open(<Field node={theme} />);
  await type('theme', 'dark');
  expect(getStoredState()).toEqual({ theme: 'dark' });

  unmount();
  await open(<Field node={theme} />);
  expect(getFieldValue('theme')).toBe('dark');
});

it('finds what Recoil stored for a family member', async () => {
  localStorage.setItem('app', JSON.stringify({ 'note__{"id":7,"tab":"a"}': 'Call back' }));
  await open(<Field node={note({ tab: 'a', id: 7 })} label="note" />);
  expect(getFieldValue('note')).toBe('Call back');
});

it('forgets a value that is reset', async () => {
  localStorage.setItem('app', JSON.stringify({ theme: 'dark' }));
  const Reset = () => <button onClick={useResetRecoilState(theme)}>Reset</button>;
  const page = await open(
    <>
      <Field node={theme} />
      <Reset />
    </>,
  );
  await act(async () => page.getByText('Reset').click());
  expect(getFieldValue('theme')).toBe('light');
  expect(getStoredState()).toEqual({});
});
