import { screen } from '@testing-library/react';
import { atom, useRecoilValue } from 'recoil-stage';
import { generateProps } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { expect, test } from 'vitest';

interface Thread {
  id: string;
  title: string;
  isPinned: boolean;
}

const threadsState = atom<Thread[]>({ key: 'threadList', default: [] });

function ThreadRow({ thread }: { thread: Thread }) {
  const position = useRecoilValue(threadsState).findIndex(({ id }) => id === thread.id) + 1;
  return <p>{`${position}. ${thread.title}${thread.isPinned ? ' (pinned)' : ''}`}</p>;
}

// #region props
test('marks a pinned thread', () => {
  const props = generateProps(ThreadRow, { thread: { isPinned: true } });
  renderWithFixtures(<ThreadRow {...props} />, [], { unmocked: 'generate' });
  expect(screen.getByText(`1. ${props.thread.title} (pinned)`)).toBeDefined();
});
// #endregion
