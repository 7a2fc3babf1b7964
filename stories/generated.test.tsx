import { renderWithFixtures } from 'recoil-stage/testing';
import { describe, expect, test } from 'vitest';
import { AppProvider } from './app/AppProvider';
import { Dashboard } from './app/Dashboard';
import { registerAppTypes } from './register-types';

await registerAppTypes();

const seeds = Array.from({ length: 20 }, (_, index) => index + 1);

describe.each([
  ['some', 3, 6],
  ['empty', 0, 0],
  ['one', 1, 1],
  ['many', 200, 200],
  ['long', 1, 6],
] as const)('the dashboard with no fixture, in the size %s', (size, fewest, most) => {
  test.each(seeds)('renders for seed %i', (seed) => {
    const { container, stage } = renderWithFixtures(<Dashboard />, [], {
      unmocked: 'generate',
      generate: { seed, size },
      wrapper: AppProvider,
    });
    const rows = container.querySelectorAll('tbody tr').length;
    expect(rows).toBeGreaterThanOrEqual(fewest);
    expect(rows).toBeLessThanOrEqual(most);
    expect(container.textContent).toContain(size === 'empty' ? 'Sign in' : 'Collected');
    expect(container.textContent).not.toMatch(/NaN|undefined|Invalid|could not load/);
    expect(stage.blocked).toEqual([]);
  });
});
