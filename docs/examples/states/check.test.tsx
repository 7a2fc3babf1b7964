import { screen } from '@testing-library/react';
import { checkStates, renderWithFixtures } from 'recoil-stage/testing';
import { expect, test } from 'vitest';
import { Dashboard } from '../../../stories/app/Dashboard';
import { full } from '../../../stories/fixtures';

// #region check
test('no state crashes the dashboard', async () => {
  const results = await checkStates(<Dashboard />, full);
  expect(results.filter(({ verdict }) => verdict === 'crashed')).toEqual([]);

  // Each result carries all that it takes to render it again.
  const { fixture } = results.find(({ name }) => name === 'invoiceIdsQuery failed')!;
  renderWithFixtures(<Dashboard />, fixture);
  expect(screen.getByText('We could not load your invoices')).toBeDefined();
});
// #endregion
