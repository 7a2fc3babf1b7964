import { string } from '@recoiljs/refine';
import { act } from '@testing-library/react';
import { atom, DefaultValue } from 'recoil';
import { RecoilSync, RecoilURLSyncJSON, syncEffect, urlSyncEffect } from 'recoil-sync';
import { Field, open, getFieldValue, type } from './page.jsx';

describe('with a store of the app', () => {
  const title = atom({
    key: 'title',
    default: 'Untitled',
    effects: [syncEffect({ refine: string() })],
  });

  async function openWith(items) {
    const remote = { items: new Map(Object.entries(items)) };
    await open(
      <RecoilSync
        read={(key) => (remote.items.has(key) ? remote.items.get(key) : new DefaultValue())}
        write={({ diff }) => diff.forEach((value, key) => remote.items.set(key, value))}
        listen={({ updateItem }) => void (remote.push = updateItem)}
      >
        <Field node={title} />
      </RecoilSync>,
    );
    return remote;
  }

  it('starts from the store, writes to it and follows it', async () => {
    const remote = await openWith({ title: 'Stored' });
    expect(getFieldValue('title')).toBe('Stored');
    await type('title', 'Typed');
    expect(remote.items.get('title')).toBe('Typed');
    await act(async () => remote.push('title', 'Pushed'));
    expect(getFieldValue('title')).toBe('Pushed');
  });

  it('suspends until an item has arrived', async () => {
    let arrive;
    await openWith({ title: new Promise((resolve) => (arrive = resolve)) });
    expect(document.body.textContent).toBe('Loading');
    await act(async () => arrive('Late'));
    expect(getFieldValue('title')).toBe('Late');
  });

  it('uses the default for an item that the store lacks', async () => {
    await openWith({});
    expect(getFieldValue('title')).toBe('Untitled');
  });

  it('fails for an item of the wrong type', async () => {
    await expect(async () => await openWith({ title: 7 })).rejects.toThrow('value is not a string');
  });
});

it('keeps an atom in the URL, and follows the history', async () => {
  const search = atom({ key: 'q', default: '', effects: [urlSyncEffect({ refine: string() })] });
  history.replaceState(null, '', '?q="first"');
  await open(
    <RecoilURLSyncJSON location={{ part: 'queryParams' }}>
      <Field node={search} />
    </RecoilURLSyncJSON>,
  );
  expect(getFieldValue('q')).toBe('first');

  await type('q', 'second');
  expect(new URLSearchParams(location.search).get('q')).toBe('"second"');

  history.replaceState(null, '', '?q="third"');
  await act(async () => window.dispatchEvent(new PopStateEvent('popstate')));
  expect(getFieldValue('q')).toBe('third');
});
