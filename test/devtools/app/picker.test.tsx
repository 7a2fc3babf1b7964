import { render, screen } from '@testing-library/react';
import { memo, useEffect, useState } from 'react';
import { Separator } from 'react-aria-components/Separator';
import { stringifyFixture } from 'recoil-stage/fixtures';
import { describe, expect, it } from 'vitest';
import { ValueEncoder } from '../../../src/devtools/app/picker/encode-value';
import { ExportFinder } from '../../../src/devtools/app/picker/export-finder';
import { findUsedResponses } from '../../../src/devtools/app/picker/used-responses';
import { removeCredentialParameters } from '../../../src/devtools/app/recording/redaction';
import type { RecordedResponse } from '../../../src/devtools/app/recording/response-log';
import { printPickedStory } from '../../../src/devtools/backend';
import { STORY_ENTRY } from '../../../src/devtools/protocol';
import { findOwners, getComponentName, listComponents } from '../../../src/react-internals';

async function printProps(props: object) {
  const references = [{ file: 'Card.tsx', exportName: 'default', localName: 'Card' }];
  const omitted = [];
  const encoder = new ValueEncoder(new ExportFinder(undefined), references, omitted);
  const encoded = {};
  for (const [name, value] of Object.entries(props)) {
    Object.assign(encoded, Object.fromEntries(await encoder.encodeEntry(name, value)));
  }
  const fixture = stringifyFixture([[STORY_ENTRY, { props: encoded, route: '/' }]]);
  return { text: printPickedStory({ references, fixture }).text.replace(/\s+/g, ' '), omitted };
}

describe('the props of a picked story', () => {
  it('rebuild instances, elements and collections', async () => {
    class Price {
      cents = 5;
    }
    const Badge = memo(function Badge() {
      return null;
    });
    const { text, omitted } = await printProps({
      prices: new Map([['pen', new Price()]]),
      children: <b>New</b>,
      badge: <Badge />,
    });
    expect(omitted).toEqual([]);
    expect(text).toContain('import Card from "./Card";');
    expect(text).toContain('Object.setPrototypeOf({ cents: 5 }, Price.prototype)');
    expect(text).toContain('children: createElement("b", { children: "New" })');
    expect(text).toMatch(/badge: createElement\(Badge\d?, \{\}\)/);
  });

  it('leave out an instance of a built-in class, which has no module to import', async () => {
    const { text, omitted } = await printProps({ cache: new WeakMap() });
    expect(omitted.map(({ name }) => name)).toEqual(['cache']);
    expect(text).not.toContain('WeakMap');
  });

  it('leave out a circular value, and name its path', async () => {
    const tree = { parent: {} };
    tree.parent = tree;
    const { text, omitted } = await printProps({ tree, title: 'Root' });
    expect(omitted).toEqual([{ name: 'tree', reason: 'tree.parent is a circular reference' }]);
    expect(text).toContain('const args = { title: "Root" }');
  });
});

it('picks the component that wrote an element, with its current props', () => {
  const Layout = ({ children }) => <main>{children}</main>;
  const Page = ({ title }) => (
    <Layout>
      <h1>{title}</h1>
    </Layout>
  );
  render(<Page title="First" />).rerender(<Page title="Second" />);
  const owners = findOwners(screen.getByRole('heading'));
  expect(owners.map(getComponentName)).toEqual(['Page']);
  expect(owners[0].memoizedProps).toEqual({ title: 'Second' });
});

it('without a dev server, offers no component of a library', () => {
  const Page = () => <Separator />;
  render(<Page />);
  const owners = findOwners(screen.getByRole('separator'));
  const offered = new ExportFinder(undefined).filterProjectComponents(owners);
  expect(owners.length).toBeGreaterThan(1);
  expect(offered.map(getComponentName)).toEqual(['Page']);
});

it('finds the responses that a component uses, by their URL, their data or their sender', () => {
  const load = (_url: string) => {};
  function Profile({ id }) {
    const [motto] = useState({ text: 'Measure twice' });
    useEffect(() => load(`/api/users/${id}`), [id]);
    return <h1 data-link="/orders/archive">{motto.text}</h1>;
  }
  render(<Profile id={7} />);
  const responses = Object.entries({
    'users/7': { name: 'Ada Lovelace' },
    'users/8': { name: 'Grace Hopper' },
    motto: { text: 'Measure twice' },
    orders: [{ item: 'Fountain pen' }],
    settings: { sender: 'Profile' },
  }).map(
    ([name, body]) =>
      ({
        name,
        url: `http://127.0.0.1/api/${name}`,
        body,
        senderFiles: new Set([body.sender ?? 'App']),
      }) as RecordedResponse,
  );

  const fibers = listComponents(findOwners(screen.getByRole('heading'))[0]);
  expect(findUsedResponses(fibers, responses, []).map(({ name }) => name)).toEqual([
    'users/7',
    'motto',
    'settings',
  ]);
});

it('removes the credentials from the query of a recorded request', () => {
  expect(removeCredentialParameters('http://127.0.0.1/feed?page=2&access_token=abc123')).toEqual([
    'http://127.0.0.1/feed?page=2',
    ['access_token'],
  ]);
});
