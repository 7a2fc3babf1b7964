import { selector, selectorFamily, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { generated } from 'recoil-stage/fixtures';
import { checkStates } from 'recoil-stage/testing';
import { expect, it, vi } from 'vitest';
import { createTypesFile } from './shop';
import { getCrashes, getVerdicts, withTypes } from './support';

const GENERATE = { unmocked: 'generate' };
const string = { kind: 'string' };

const Title = ({ node }) => <h1>{useRecoilValue(node)}</h1>;
const fetchText = async (url) => (await fetch(url)).text();

function defineTitle(key, get) {
  withTypes(createTypesFile({ [key]: string }));
  const getter = vi.fn(get);
  return { node: selector({ key, get: async () => getter() }), getter };
}

it('has no failed variant for a generated node that catches its failed request', async () => {
  const { node, getter } = defineTitle('caught', () => fetchText('/api/title').catch(() => ''));
  for (let round = 0; round < 2; round++) {
    const results = await checkStates(<Title node={node} />, [], GENERATE);
    expect(Object.keys(getVerdicts(results))).not.toContain('caught failed');
    expect([getVerdicts(results)['caught loading'], results.leftOut]).toEqual(['suspended', []]);
  }
  expect(getter).toHaveBeenCalledOnce();
});

it('reports no swallowed failure for such a node', async () => {
  const { node } = defineTitle('hidden', () => fetchText('/api/title').catch(() => ''));
  const Heading = () => <h1>{useRecoilValueLoadable(node).valueMaybe()}</h1>;
  expect((await checkStates(<Heading />, [], GENERATE)).findings).toEqual([]);
  const { findings } = await checkStates(<Heading />, [node, 'Home']);
  expect(findings.map(({ verdict }) => verdict)).toEqual(['swallowed']);
});

it.each([
  ['rejects', () => fetchText('/api/title')],
  ['sendsNoRequest', () => 'Stored title'],
  ['neverSettles', () => fetchText('/api/title').catch(() => new Promise(() => {}))],
])('keeps the crash of a generated node that %s', async (key, get) => {
  const { node } = defineTitle(key, get);
  const results = await checkStates(<Title node={node} />, [], { ...GENERATE, timeout: 100 });
  expect(getCrashes(results)).toEqual([`${key} failed`]);
});

it.each([
  ['hasEntry', (node) => [node, generated()], GENERATE],
  ['mayUseNetwork', () => [], { ...GENERATE, network: 'allow' }],
])('does not run the getter of a node that %s', async (key, createFixtures, options) => {
  const { node, getter } = defineTitle(key, () => fetchText('/api/title').catch(() => ''));
  const results = await checkStates(<Title node={node} />, createFixtures(node), options);
  expect(getCrashes(results)).toEqual([`${key} failed`]);
  expect(getter).not.toHaveBeenCalled();
});

it('follows a request through a generic family without a type', async () => {
  const types = createTypesFile({ apiGet: { kind: 'unknown', reason: 'any' }, heading: string });
  Object.assign(types.nodes[0], { kind: 'selectorFamily', parameter: string });
  types.nodes[1].async = false;
  withTypes(types);
  const apiGet = selectorFamily({
    key: 'apiGet',
    get: (url) => async () => fetchText(url).catch(String),
  });
  const heading = selector({ key: 'heading', get: ({ get }) => get(apiGet('/api/heading')) });
  const results = await checkStates(<Title node={heading} />, [], GENERATE);
  expect([getVerdicts(results)['heading loading'], getCrashes(results)]).toEqual(['suspended', []]);
});
