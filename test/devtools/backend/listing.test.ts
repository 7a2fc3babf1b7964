import { expect, it } from 'vitest';
import { listItems } from '../../../src/devtools/panel/nodes/list-items';
import { createTimelineItems } from '../../../src/devtools/panel/timeline/timeline-items';

const runTicks = (count) => Array(count).fill('clock');

/** Lists writes to these nodes, given newest first. `edit` and `start` are no writes. */
function getTimeline(names, { current = names.length - 1, unfolded = [] } = {}) {
  const entries = names.map((name, index) => ({
    id: names.length - 1 - index,
    cause: ['edit', 'start'].includes(name) ? name : 'app',
    changes: [{ name }],
  }));
  return createTimelineItems(entries, current, (above) => unfolded.includes(above)).map(
    (item) => item.count ?? item.entry.changes[0].name,
  );
}

it("folds a ticking atom's writes, and leaves a click among them in view", () => {
  const names = [...runTicks(9), 'tab', ...runTicks(5), 'edit', 'start'];
  const top = [...runTicks(3), 6, 'tab'];
  expect(getTimeline(names)).toEqual([...top, 5, 'edit', 'start']);
  expect(getTimeline(names, { unfolded: [1] })).toEqual([...top, ...runTicks(5), 'edit', 'start']);
  expect(getTimeline(names, { current: 3 })).toEqual([...top, ...runTicks(5), 'edit', 'start']);
});

it('folds neither writes to many nodes nor those that bury nothing', () => {
  const varied = [...'abcdefghijklmnop', 'edit', ...runTicks(20), 'start'];
  expect(getTimeline(varied)).toEqual(varied);
});

it('lists a family found by its name ahead of a node found by its value', () => {
  const rows = [
    { id: 'settings' },
    ...['slot(1)', 'slot(2)'].map((id) => ({ id, family: 'slot' })),
  ];
  const items = listItems(rows, {
    isPrioritized: ({ id }) => id === 'slot(2)',
    isHidden: () => false,
    isFamilyExpanded: () => true,
  });
  expect(items.map(({ id, family }) => id ?? family)).toEqual([
    'slot',
    'slot(2)',
    'slot(1)',
    'settings',
  ]);
});
