import { act } from '@testing-library/react';
import { atom, selector } from 'recoil';
import * as nexus from 'recoil-nexus';
import { Field, open, getFieldValue, type } from './page.jsx';

const { getRecoil, getRecoilPromise, resetRecoil, setRecoil } = nexus;
// Node gives the whole CommonJS module as the default, where a bundler gives the component.
const RecoilNexus = nexus.default.default ?? nexus.default;

const user = atom({ key: 'user', default: 'guest' });
const greeting = selector({ key: 'greeting', get: async ({ get }) => `Hello, ${get(user)}` });

beforeEach(() =>
  open(
    <>
      <RecoilNexus />
      <Field node={user} />
    </>,
  ),
);

it('reads from outside React what a component wrote', async () => {
  await type('user', 'Ada');
  expect(getRecoil(user)).toBe('Ada');
  expect(await getRecoilPromise(greeting)).toBe('Hello, Ada');
});

it('writes, updates and resets from outside React', async () => {
  await act(async () => setRecoil(user, 'Ada'));
  expect(getFieldValue('user')).toBe('Ada');
  await act(async () => setRecoil(user, (name) => `${name}!`));
  expect(getFieldValue('user')).toBe('Ada!');
  await act(async () => resetRecoil(user));
  expect(getFieldValue('user')).toBe('guest');
});
