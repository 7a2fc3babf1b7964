import { composeStory, type Decorator } from '@storybook/react-vite';
import { render, screen } from '@testing-library/react';
import { withFixtures } from 'recoil-stage/storybook';
import { expect, test } from 'vitest';
import { userState } from '../../../stories/app/state';
import { TopBar } from '../../../stories/app/TopBar';
import { owner } from '../../../stories/data';

// #region globals
const withSession: Decorator = (Story, context) =>
  withFixtures([userState, context.globals.signedIn ? owner : null])(Story, context);
// #endregion

test.each([true, false])('follows the global signedIn: %s', (signedIn) => {
  const meta = { component: TopBar, decorators: [withSession] };
  const Story = composeStory({ globals: { signedIn } }, meta);
  render(<Story />);
  expect(screen.queryAllByText(owner.name)).toHaveLength(signedIn ? 1 : 0);
});
