import { useState } from 'react';
import { useRecoilValueLoadable } from 'recoil-stage';
import { checkStates } from 'recoil-stage/testing';
import { expect, it } from 'vitest';
import { createQuery } from '../stage/support';
import { getVerdicts } from './support';

/** The verdicts for a page that shows `view(state, mount)`, where `mount` counts its mounts. */
async function checkView(renderView) {
  const stock = createQuery('stock');
  let mounts = 0;
  function Page() {
    const [mount] = useState(() => ++mounts);
    return renderView(useRecoilValueLoadable(stock).state, mount);
  }
  return Object.values(getVerdicts(await checkStates(<Page />, [stock, 3])));
}

const toLetter = (mount) => String.fromCharCode(96 + mount);

it.each([
  ['a time', (_, mount) => <p>Updated at 12:00:{10 + mount}</p>],
  ['a slow clock', (_, mount) => <time>{mount < 2 ? '12:59' : '13:00'}</time>],
  ['a rotating tip', (_, mount) => <p>Tip: {['Drink water', 'Take a long walk'][mount % 2]}</p>],
  ['random text', () => <p>Hello, {Math.random().toString(36).replace(/\W|\d/g, 'x')}!</p>],
  ['an id', (_, mount) => <a href={`/orders?request=x7${toLetter(mount)}`}>Orders</a>],
])('finds a page unchanged in spite of %s', async (_, renderView) => {
  expect(await checkView(renderView)).toEqual(['unchanged', 'unchanged']);
});

it.each([
  ['beside a time', (state, mount) => <p>{`${state} at 12:00:${10 + mount}`}</p>],
  ['in place of a time', (state, mount) => <p>{state === 'hasValue' ? `12:${mount}` : '0'}</p>],
  [
    'that has an id of its own',
    (state, mount) => <p>Request {state === 'hasValue' ? 'done' : `x${mount}`}</p>,
  ],
])('still sees a change %s', async (_, renderView) => {
  expect(await checkView(renderView)).not.toContain('unchanged');
});

it('does not take a word that a module has kept from the variant for noise', async () => {
  let last = '3';
  const renderView = (state) => <p>{state === 'hasValue' ? last : (last = state)}</p>;
  expect(await checkView(renderView)).toEqual(['handled', 'handled']);
});

it.each([
  ['nothing', null, []],
  ['a heading', <h1>Inbox</h1>, ['unchanged']],
])('classifies an ignored failure in a component that renders %s', async (_, content, expected) => {
  const settings = createQuery('settings');
  const Loader = () => (useRecoilValueLoadable(settings), content);
  const wrapper = ({ children }) => <main>Menu {children}</main>;
  const results = await checkStates(<Loader />, [settings, 'dark'], { wrapper });
  expect(getVerdicts(results)['settings failed']).toBe('unchanged');
  expect(results.findings.map(({ verdict }) => verdict)).toEqual(expected);
});
