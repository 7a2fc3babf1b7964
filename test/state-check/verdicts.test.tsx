import { screen } from '@testing-library/react';
import { lazy, useEffect, useState } from 'react';
import {
  RecoilRoot,
  selector,
  useRecoilCallback,
  useRecoilValue,
  useRecoilValueLoadable,
} from 'recoil-stage';
import { delayed, failed, fake } from 'recoil-stage/fixtures';
import { checkStates, renderWithFixtures } from 'recoil-stage/testing';
import { describe, expect, it, vi } from 'vitest';
import { createSelector, createQuery } from '../stage/support';
import { Boundary, offers, open, Planted, product, Sound, stock } from './shop';
import { getCrashes, findResult, getVerdicts } from './support';

const Show = ({ node }) => <p>{String(useRecoilValue(node))}</p>;
const withBoundary = (ui) => <Boundary>{ui}</Boundary>;

describe.each(['real', 'fake'])('with %s timers', (timers) => {
  const runCheck = (...args) => {
    if (timers === 'fake') vi.useFakeTimers();
    return checkStates(...args);
  };

  it('gives each planted fault its verdict', async () => {
    expect(getVerdicts(await runCheck(<Planted />, open))).toEqual({
      'offers loading': 'handled',
      'offers failed': 'handled',
      'product loading': 'handled',
      'product failed': 'handled',
      'product(7) loading': 'handled',
      'product(7) failed': 'handled',
      'productIds loading': 'handled',
      'productIds failed': 'handled',
      'stock loading': 'unchanged',
      'stock failed': 'unchanged',
      'user loading': 'suspended',
      'user failed': 'crashed',
    });
  });

  it('finds every state of a sound app handled, also in a portal and in StrictMode', async () => {
    const results = await runCheck(<Sound />, open, { reactStrictMode: true });
    expect(results.map(({ verdict }) => verdict)).toEqual(Array(12).fill('handled'));
  });

  it('waits for real async work, delays and lazy components to learn what is read', async () => {
    const resolveLater = (value) => new Promise((resolve) => setTimeout(resolve, 20, value));
    const first = selector({ key: 'first', get: () => resolveLater(1) });
    const [second, third] = [createQuery('second'), createQuery('third')];
    const both = createSelector('both', (get) => get(first) + get(second));
    const Late = lazy(() => resolveLater({ default: () => <Show node={third} /> }));
    const Page = () => useRecoilValue(both) && <Late />;
    const fixtures = [
      [second, delayed(60_000, 2)],
      [third, 3],
    ];
    expect(getCrashes(await runCheck(<Page />, fixtures))).toEqual([
      'first failed',
      'second failed',
      'third failed',
    ]);
  });

  it('includes the methods of a fake that were called, from a selector or an effect', async () => {
    const api = createSelector('api', () => null);
    const list = createSelector('list', (get) => get(api).list());
    function Count() {
      const client = useRecoilValue(api);
      const [count, setCount] = useState(0);
      // No `catch`: the rejection must not fail the test run.
      useEffect(() => void client.count().then(setCount), [client]);
      return <p>{count > 9 && 'Many'}</p>;
    }
    const ui = withBoundary([<Show key="list" node={list} />, <Count key="count" />]);
    const results = await runCheck(ui, [api, fake({ list: [1], count: 1, save: true })]);
    expect(getVerdicts(results)).toMatchObject({
      'api#count loading': 'unchanged',
      'api#count failed': 'unchanged',
      'api#list loading': 'handled',
      'api#list failed': 'handled',
    });
    expect(results.filter(({ name }) => /^api( |#save)/.test(name))).toEqual([]);
    expect(results.leftOut).toEqual([]);
  });
});

it('says which component threw, and carries a fixture that renders the variant again', async () => {
  const results = await checkStates(<Planted />, open);
  expect(findResult(results, 'user failed')).toMatchObject({
    id: 'user-failed',
    error: new Error('user failed'),
    component: 'Greeting',
  });
  const { id, fixture } = findResult(results, 'product(7) loading');
  renderWithFixtures(<Planted />, fixture);
  expect([id, screen.getByRole('heading').textContent]).toEqual(['product-7-loading', 'Ada USD']);
  expect(screen.getByText('Loading')).toBeDefined();
});

describe('an error that a boundary catches', () => {
  const createRethrowingPage = (wrap) =>
    function Stock() {
      const { state, contents } = useRecoilValueLoadable(stock);
      if (state === 'hasError') throw wrap(contents);
      return state;
    };

  it('is a crash if it is not the one that was put in', async () => {
    const Stock = createRethrowingPage((error) => error.response.status);
    const results = await checkStates(withBoundary(<Stock />), open);
    expect(findResult(results, 'stock failed')).toMatchObject({
      verdict: 'crashed',
      error: expect.any(TypeError),
      component: 'Stock',
    });
  });

  it('is no crash if its cause is the one that was put in, which an option can make', async () => {
    const Stock = createRethrowingPage((cause) => new Error(cause.response.url, { cause }));
    const createErrorFields = (name) => ({ response: { url: name } });
    expect(
      getCrashes(await checkStates(withBoundary(<Stock />), open, { error: createErrorFields })),
    ).toEqual([]);
  });

  it('is no crash if a fixture gave it', async () => {
    const results = await checkStates(<Sound />, [open, [offers, failed('HTTP 503')]]);
    expect(getCrashes(results)).toEqual([]);
  });
});

it('calls an effect that sets state without end a crash', async () => {
  function Offers() {
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the planted fault
    const items = useRecoilValueLoadable(offers).valueMaybe() ?? [];
    const [copy, setCopy] = useState(items);
    useEffect(() => setCopy([...items]), [items]);
    return copy.length;
  }
  const { verdict, error } = findResult(await checkStates(<Offers />, open), 'offers loading');
  expect([verdict, error.message]).toEqual(['crashed', expect.stringContaining('update depth')]);
});

it('does not blame a page for a request that only a variant makes, and that is blocked', async () => {
  const get = () =>
    new Promise((_, reject) => {
      const request = new XMLHttpRequest();
      request.onerror = () => reject(new Error('Network Error'));
      request.open('GET', '/help');
      request.send();
    });
  const help = selector({ key: 'help', get });
  const Stock = () => useRecoilValueLoadable(stock).state === 'hasError' && <Show node={help} />;
  expect(getVerdicts(await checkStates(withBoundary(<Stock />), open))['stock failed']).toBe(
    'handled',
  );
});

it('includes a node that only a callback reads', async () => {
  function Stock() {
    const [text, setText] = useState('');
    const load = useRecoilCallback(
      ({ snapshot }) =>
        () =>
          snapshot.getPromise(stock),
      [],
    );
    useEffect(() => void load().then(setText, () => setText('Unknown')), [load]);
    return text;
  }
  expect(getVerdicts(await checkStates(<Stock />, open))).toEqual({
    'stock loading': 'handled',
    'stock failed': 'handled',
  });
});

it('includes a member that has an entry of its own when its family fails', async () => {
  const results = await checkStates(<Show node={product(1)} />, [product(1), 'own']);
  expect(getCrashes(results)).toEqual(['product failed', 'product(1) failed']);
});

it("reaches into the app's own root, and counts the boundaries of a wrapper", async () => {
  const wrapper = ({ children }) => <RecoilRoot>{withBoundary(children)}</RecoilRoot>;
  expect(getVerdicts(await checkStates(<Show node={stock} />, open, { wrapper }))).toEqual({
    'stock loading': 'handled',
    'stock failed': 'handled',
  });
});

it('gives distinct ids that survive in a URL', async () => {
  const nodes = ['a/b', 'a.b', '名前'].map(createQuery);
  const ui = nodes.map((node) => <Show key={node.key} node={node} />);
  const fixtures = nodes.map((node) => [node, 1]);
  const ids = (await checkStates(ui, fixtures)).map(({ id }) => id);
  expect(new Set(ids.filter((id) => /^[\w-]+$/.test(id))).size).toBe(6);
});

it('rejects a page that crashes as it is', async () => {
  function Broken() {
    throw new RangeError('No');
  }
  await expect(checkStates(<Broken />)).rejects.toThrow(
    '[recoil-stage] checkStates: the baseline render threw before any variant was applied. ' +
      'Fix this error first: <Broken> threw RangeError: No',
  );
});
