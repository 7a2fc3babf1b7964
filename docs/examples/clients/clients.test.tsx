import { composeStories, setProjectAnnotations } from '@storybook/react-vite';
import { render, screen } from '@testing-library/react';
import { selectorFamily } from 'recoil-stage';
import { createStage, each, failed } from 'recoil-stage/fixtures';
import * as recoilStage from 'recoil-stage/preview';
import { renderWithFixtures } from 'recoil-stage/testing';
import { expect, test } from 'vitest';
import { Invoices } from './app';
import { online } from './fixtures';
import { FreshQueries } from './FreshQueries';
import * as stories from './Invoices.stories';

setProjectAnnotations([recoilStage]);

// #region test
test('shows the list, and then that it is down', async () => {
  const { stage } = renderWithFixtures(<Invoices />, online, { wrapper: FreshQueries });
  await screen.findByText('Harbor Coffee');
  expect(stage.calls).toEqual([{ name: 'apiState#list', args: [] }]);

  stage.mock('apiState#list', failed('HTTP 500'));
  await screen.findByText('HTTP 500');
});
// #endregion

test("a story has nothing of the one before it in react-query's cache", async () => {
  const { Listed, Down } = composeStories(stories);
  const { unmount } = render(<Listed />);
  await screen.findByText('Harbor Coffee');
  unmount();
  expect(render(<Down />).container.textContent).toBe('Loading');
  await screen.findByText('HTTP 500');
});

test('two entries mock a family between them', () => {
  const query = selectorFamily({ key: 'query', get: (_: { kind: string; id: number }) => () => 0 });
  // #region parts
  const stage = createStage([
    each(query, { kind: 'balance' }, 100),
    each(query, (param) => param.id > 10, failed('HTTP 404')),
  ]);
  // #endregion
  expect(stage.get(query({ kind: 'balance', id: 1 }))).toBe(100);
  expect(() => stage.get(query({ kind: 'balance', id: 11 }))).toThrow('HTTP 404');
});
