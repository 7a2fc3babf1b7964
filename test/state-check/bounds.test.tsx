import { useEffect } from 'react';
import { selector, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { checkStates } from 'recoil-stage/testing';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { startServer } from '../network/server';
import { createQuery } from '../stage/support';
import { Boundary, open, Planted, Sound, stock } from './shop';
import { getVerdicts } from './support';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const spyOnConsole = (method) => vi.spyOn(console, method).mockImplementation(() => {});
const getExclusionCauses = ({ leftOut }) => leftOut.map(({ name, cause }) => `${name}: ${cause}`);

it('leaves no element, timer, listener or output behind', async () => {
  vi.useFakeTimers();
  const spies = ['error', 'warn', 'log'].map(spyOnConsole);
  const captureGlobals = () => [
    setTimeout,
    fetch,
    console.error,
    process.listeners('unhandledRejection'),
  ];
  const before = captureGlobals();
  function Careless() {
    useEffect(() => void setInterval(() => console.log('tick'), 1), []);
    return [<Planted key="planted" />, <Sound key="sound" />];
  }
  await checkStates(<Careless />, open);
  expect([document.body.innerHTML, vi.getTimerCount()]).toEqual(['', 0]);
  expect(spies.flatMap(({ mock }) => mock.calls)).toEqual([]);
  expect(captureGlobals()).toEqual(before);
});

it('blocks the network by default', async () => {
  const server = await startServer();
  onTestFinished(server.close);
  const get = async () => (await fetch(`${server.url}/api/stock`)).text();
  const remoteStock = selector({ key: 'remoteStock', get });
  const Stock = () => useRecoilValueLoadable(remoteStock).state;
  await checkStates(<Stock />);
  expect(server.hits).toEqual([]);
  await checkStates(<Stock />, null, { network: 'allow' });
  expect(server.hits).toContain('/api/stock');
});

it('says what it skipped, and warns of what lies beyond the limit', async () => {
  const warn = spyOnConsole('warn');
  const skip = ['product', 'user failed', 'user-loading'];
  const results = await checkStates(<Planted />, open, { skip, limit: 5 });
  expect(results).toHaveLength(5);
  expect(getExclusionCauses(results).slice(3)).toEqual([
    'product(7) failed: skip',
    'user loading: skip',
    'user failed: skip',
    'stock failed: limit',
  ]);
  expect(warn.mock.calls).toEqual([
    [
      '[recoil-stage] The state check left out "stock failed". It is beyond the "limit" of 5 variants.',
    ],
  ]);
});

it('gives a variant that never settles the verdict timeout', async () => {
  spyOnConsole('warn');
  const help = createQuery('help');
  const Help = () => useRecoilValue(help);
  const Stock = () => (useRecoilValueLoadable(stock).state === 'hasError' ? <Help /> : null);
  const results = await checkStates(<Stock />, open, { wrapper: Boundary, timeout: 20 });
  expect(getVerdicts(results)).toEqual({ 'stock loading': 'unchanged', 'stock failed': 'timeout' });
  expect(results.leftOut).toEqual([]);
  expect(results.findings).toMatchObject([
    { description: 'Still waiting for "help" when the "timeout" elapsed.' },
  ]);
});

it('rejects a page without variants', async () => {
  await expect(checkStates(<p>Static</p>)).rejects.toThrow('found no variant');
});

it('keeps two checks that start together apart', async () => {
  const [planted, sound] = await Promise.all([
    checkStates(<Planted />, open),
    checkStates(<Sound />, open),
  ]);
  expect([getVerdicts(planted)['stock failed'], getVerdicts(sound)['user failed']]).toEqual([
    'unchanged',
    'handled',
  ]);
});

it.each([
  [{ skipp: [] }, /checkStates has no option "skipp".*Did you mean "skip"\?/],
  [{ limit: -1 }, 'The option limit of checkStates is -1. Pass a count.'],
  [{ error: 'No' }, 'The option error of checkStates is the string "No". Pass (name) => an error.'],
])('rejects the options %j', async (options, message) => {
  await expect(checkStates(<Sound />, open, options)).rejects.toThrow(message);
});

it('rejects a component in place of an element', async () => {
  await expect(checkStates(Sound, open)).rejects.toThrow('Pass an element');
});
