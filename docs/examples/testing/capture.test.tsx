import { composeStory } from '@storybook/react-vite';
import { cleanup, fireEvent, render, screen } from '@testing-library/react';
import { act, Suspense } from 'react';
import { RecoilRoot } from 'recoil-stage';
import * as addon from 'recoil-stage/preview';
import { expect, test, vi } from 'vitest';
import report from './bug-report.fixture.json';
import { HideDone, ReportBug, TodoList } from './components';
import meta, { BugReport } from './TodoList.stories';

test('state captured from a running app is saved to a file and opens as a story', async () => {
  const fetch = vi.fn(async () => Response.json(report.state.todosQuery.value));
  vi.stubGlobal('fetch', fetch);
  const save = vi.fn();
  const app = (
    <RecoilRoot>
      <Suspense>
        <TodoList />
      </Suspense>
      <HideDone />
      <ReportBug save={save} />
    </RecoilRoot>
  );
  await act(async () => render(app));
  await screen.findByText('Buy milk');
  fireEvent.click(screen.getByText('Hide done'));
  fireEvent.click(screen.getByText('Report a bug'));
  expect(JSON.parse(save.mock.calls[0][0])).toEqual(report);
  cleanup();

  const Story = composeStory(BugReport, meta, addon);
  render(<Story />);
  expect(document.body.textContent).toBe('Pay rent');
  expect(fetch).toHaveBeenCalledTimes(1);
  vi.unstubAllGlobals();
});
