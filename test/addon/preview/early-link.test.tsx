import { act, render } from '@testing-library/react';
import { atom, useRecoilValue } from 'recoil-stage';
import { withFixtures } from 'recoil-stage/storybook';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { encodeLink } from '../../../src/devtools/backend/sharing/link';
import { expectTypes, resetTypes, provideTypes } from '../../../src/generator/registry';
import { createTypesFile } from '../../state-check/shop';
import { reloadPage } from '../../devtools/backend/panel';

const due = atom({ key: 'due', default: new Date(0) });
const Due = () => (useRecoilValue(due) instanceof Date ? 'a date' : 'no date');

function createCanvasContext(id) {
  const { signal } = new AbortController();
  const context = { id, args: {}, parameters: {}, viewMode: 'story', abortSignal: signal };
  return () => withFixtures()(Due, context);
}

function setLinkInUrl(id) {
  reloadPage(`?recoil=${encodeLink(id, [['due', '2030-01-02T00:00:00.000Z']]).value}`);
}

beforeEach(expectTypes);
afterEach(resetTypes);

it('waits for the types before it opens a link, whose values they convert', async () => {
  setLinkInUrl('linked');
  const { container } = render(createCanvasContext('linked')());
  expect(container.textContent).toContain('Reading the app’s types');
  await act(async () => provideTypes(createTypesFile({ due: { kind: 'date' } })));
  expect(container.textContent).toBe('a date');
});

it('keeps showing a story whose own edits have put a link in the URL', () => {
  const story = createCanvasContext('edited');
  const { container, rerender } = render(story());
  setLinkInUrl('edited');
  rerender(story());
  expect(container.textContent).toBe('a date');
});
