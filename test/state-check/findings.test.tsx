import { startTransition, useEffect, useState } from 'react';
import { selector, useRecoilValue, useRecoilValueLoadable } from 'recoil-stage';
import { checkStates } from 'recoil-stage/testing';
import { Boundary, offers, open, Planted, product, shopTypes, stock } from './shop';
import { findResult, getVerdicts, withTypes } from './support';

const useOffers = () => useRecoilValueLoadable(offers);
const Offers = () => <p>{useRecoilValue(offers).join()}</p>;
const Layout = ({ children }) => <main>Shop {children}</main>;

async function checkVariant(ui, name, options) {
  withTypes(shopTypes);
  return findResult(await checkStates(ui, open, options), name);
}

describe('a failure that the page swallows', () => {
  function Spinner() {
    return <p>{useOffers().valueMaybe()?.join() ?? 'Loading'}</p>;
  }
  function EmptyList() {
    const loadable = useOffers();
    if (loadable.state === 'loading') return <p>Loading</p>;
    return <p>{loadable.valueMaybe()?.join() || 'No offers'}</p>;
  }
  function Nothing() {
    const { state, contents } = useOffers();
    if (state === 'hasError') return null;
    return <p>{state === 'loading' ? 'Loading' : `Offers: ${contents}`}</p>;
  }

  it.each([
    ['a spinner', Spinner, undefined],
    ['an empty list', EmptyList, undefined],
    ['nothing', Nothing, undefined],
    ['nothing but the wrapper', Nothing, Layout],
  ])('is found if it shows %s', async (_, View, wrapper) => {
    expect((await checkVariant(<View />, 'offers failed', { wrapper })).verdict).toBe('swallowed');
  });

  it('is found if the loading variant is skipped', async () => {
    const result = await checkVariant(<Spinner />, 'offers failed', { skip: ['offers loading'] });
    expect(result.verdict).toBe('swallowed');
  });
});

it.each([
  ['undefined', (first) => `First: ${first}`],
  ['NaN', (first) => `Length: ${first?.length + 1}px`],
  ['Infinity', (first) => `Share: ${1 / (first?.length ?? 0)}`],
  ['null', (first) => `First: ${first ?? null}`],
  ['[object Object]', (first) => `First: ${first ?? {}}`],
  ['Invalid Date', (first) => String(new Date(first ? 0 : NaN))],
])('calls a page that newly shows %s malformed', async (_, format) => {
  const Page = () => <p>{format(useRecoilValue(offers)[0])}</p>;
  expect((await checkVariant(<Page />, 'offers empty')).verdict).toBe('malformed');
});

it('accepts the word null if the baseline shows it too', async () => {
  const Page = () => <p>null and void: {useRecoilValue(offers).length}</p>;
  expect((await checkVariant(<Page />, 'offers empty')).verdict).toBe('handled');
});

describe('a suspension inside a transition', () => {
  function Redirect() {
    const [hasRedirected, setHasRedirected] = useState(false);
    useEffect(() => startTransition(() => setHasRedirected(true)), []);
    return hasRedirected ? <Offers /> : <p>Redirecting</p>;
  }

  it('counts as suspended', async () => {
    expect((await checkVariant(<Redirect />, 'offers loading')).verdict).toBe('suspended');
  });

  it('does not if the page has a boundary', async () => {
    const ui = <Boundary children={<Redirect />} />;
    expect((await checkVariant(ui, 'offers loading')).verdict).toBe('handled');
  });
});

it.each(['offers loading', 'offers failed'])('reports whose boundary caught %s', async (name) => {
  const inStory = await checkVariant(<Boundary children={<Offers />} />, name, { wrapper: Layout });
  const inWrapper = await checkVariant(<Offers />, name, { wrapper: Boundary });
  const uncaught = await checkVariant(<Offers />, name);
  expect([inStory, inWrapper, uncaught].map(({ boundary }) => boundary)).toEqual([
    'story',
    'wrapper',
    undefined,
  ]);
});

it('calls a caught TypeError that mentions the network a crash', async () => {
  function Status() {
    const { state, contents } = useRecoilValueLoadable(stock);
    useEffect(() => void fetch('/log').catch(() => {}), []);
    return state === 'hasError' ? contents.details.network : state;
  }
  const results = await checkStates(<Boundary children={<Status />} />, open);
  expect(getVerdicts(results)['stock failed']).toBe('crashed');
});

it('reports the variants of one cause as one finding', async () => {
  const Product = () => <p>{useRecoilValue(product(7)).title}</p>;
  const { findings } = await checkStates(<Product />, open);
  expect(findings.map(({ verdict, results }) => [verdict, results.map(({ id }) => id)])).toEqual([
    ['suspended', ['product-loading', 'product-7-loading']],
    ['crashed', ['product-failed', 'product-7-failed']],
  ]);
});

it('reports the failures that reach one swallowing component as one finding', async () => {
  const summary = selector({ key: 'summary', get: ({ get }) => `${get(offers)} ${get(stock)}` });
  const Summary = () => <p>Summary: {useRecoilValueLoadable(summary).valueMaybe()}</p>;
  const Title = () => <p>Title: {useRecoilValueLoadable(product(7)).valueMaybe()?.title}</p>;
  const { findings } = await checkStates([<Summary key="a" />, <Title key="b" />], open);
  expect(findings.map(({ results }) => results.map(({ id }) => id))).toEqual([
    ['offers-failed', 'stock-failed'],
    ['product-failed', 'product-7-failed'],
  ]);
});

it('quotes a malformed text with its label, once for all of its causes', async () => {
  function Total() {
    const offerCount = useOffers().valueMaybe()?.length;
    return <p>Total: {offerCount + useRecoilValueLoadable(stock).valueMaybe()}</p>;
  }
  const { findings } = await checkStates(<Total />, open);
  expect(findings.map(({ description, results }) => [description, results.length])).toEqual([
    ['The page shows "Total: NaN".', 4],
  ]);
});

it('names the selector that threw, whichever component reads it', async () => {
  withTypes(shopTypes);
  const best = selector({ key: 'bestOffer', get: ({ get }) => get(offers)[0].trim() });
  const Best = () => useRecoilValue(best);
  const { findings } = await checkStates(<Best />, open, { wrapper: Boundary });
  expect(findings).toMatchObject([
    { description: expect.stringMatching(/^The selector "bestOffer" threw TypeError/) },
  ]);
});

describe('a wrapper', () => {
  it('causes no finding by catching what the story throws', async () => {
    expect((await checkStates(<Offers />, open, { wrapper: Boundary })).findings).toEqual([]);
  });

  it('is named in a finding that arises before the story renders', async () => {
    const Shell = ({ children }) => <main title={useRecoilValue(stock)}>{children}</main>;
    const { findings } = await checkStates(<Offers />, open, { wrapper: Shell });
    expect(findings.map(({ isInWrapper, results }) => [results[0].id, isInWrapper])).toEqual([
      ['offers-loading', undefined],
      ['offers-failed', undefined],
      ['stock-loading', true],
      ['stock-failed', true],
    ]);
    expect(findings[3].description).toBe('In the wrapper: <Shell> threw Error: stock failed');
  });

  it('does not hide a baseline that crashes', async () => {
    const Broken = () => useRecoilValue(offers)[5].length;
    await expect(checkStates(<Broken />, open, { wrapper: Boundary })).rejects.toThrow(
      /the baseline render threw.*<Broken> threw TypeError/,
    );
  });
});

it('reports only a failure, and not a pending state, that changes nothing', async () => {
  const { findings } = await checkStates(<Planted />, open);
  const unchanged = findings.filter(({ verdict }) => verdict === 'unchanged');
  expect(unchanged.flatMap(({ results }) => results.map(({ name }) => name))).toEqual([
    'stock failed',
  ]);
});
