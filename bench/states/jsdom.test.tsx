import { writeFileSync } from 'node:fs';
import { checkStates } from 'recoil-stage/testing';
import { expect, test } from 'vitest';
import { AppProvider } from '../../stories/app/AppProvider';
import { Dashboard } from '../../stories/app/Dashboard';
import { empty, full, oneBankDown } from '../../stories/fixtures';

// Vitest only provides jsdom and the types here. measure.js reads the file, and judges it.
test('times the check of the dashboard', async () => {
  const rounds = [];
  for (let round = 0; round < Number(process.env.ROUNDS); round++) {
    const start = performance.now();
    let variants = 0;
    for (const fixture of [full, oneBankDown, empty]) {
      const results = await checkStates(<Dashboard />, fixture, { wrapper: AppProvider });
      expect(results.leftOut).toEqual([]);
      variants += results.length;
    }
    rounds.push({ variants, ms: performance.now() - start });
  }
  writeFileSync(process.env.RESULT_FILE, JSON.stringify(rounds));
});
