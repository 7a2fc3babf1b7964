import { composeStories, setProjectAnnotations } from '@storybook/react-vite';
import { render, screen } from '@testing-library/react';
import { getStage } from 'recoil-stage/storybook';
import { expect, test } from 'vitest';
import preview from '../../../.storybook/preview';
import { filterState } from '../../../stories/app/state';
import * as stories from '../../../stories/Dashboard.stories';
// #region portable
import * as recoilStage from 'recoil-stage/preview';

setProjectAnnotations([recoilStage, preview]);

const { Full } = composeStories(stories);

test('shows only the paid invoices', () => {
  render(<Full />);
  getStage(Full).set(filterState, 'paid');
  expect(screen.queryByText('Harbor Coffee')).toBeNull();
  expect(screen.getByText('Atlas Freight')).toBeDefined();
});
// #endregion
