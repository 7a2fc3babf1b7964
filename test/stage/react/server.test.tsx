// @vitest-environment node
import { renderToString } from 'react-dom/server';
import { FixtureRoot } from 'recoil-stage/fixtures';
import { expect, it } from 'vitest';
import { Show } from '../components';
import { getErrorMessage, createQuery, createTestStage, watchConsole } from '../support';

watchConsole();

it('renders on a server', () => {
  const user = createQuery('user');
  const page = (
    <FixtureRoot fixtures={[user, 'Ada']}>
      <Show node={user} />
    </FixtureRoot>
  );
  expect(renderToString(page)).toContain('<p>Ada</p>');
});

it('rejects fixtures or options beside a stage', () => {
  const page = <FixtureRoot stage={createTestStage()} fixtures={['a', 1]} />;
  expect(getErrorMessage(() => renderToString(page))).toBe(
    'FixtureRoot was given both a stage and fixtures. Pass fixtures to createStage instead.',
  );
});
