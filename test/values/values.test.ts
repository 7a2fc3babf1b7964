// @vitest-environment node
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  diffValues,
  getChildren,
  deepCopy,
  fillPlaceholders,
  getAtPath,
  getNodePath,
  getValueKind,
  walkValue,
  insertAtPath,
  moveAtPath,
  createOverlay,
  printPath,
  removeAtPath,
  renameAtPath,
  setAtPath,
} from '../../src/values';

const seed = 20260615;
const anything = fc.anything({ withMap: true, withSet: true, withDate: true, maxDepth: 3 });
const listPaths = (value) =>
  getChildren(value).flatMap(({ segment: step, value: part }) => [
    [step],
    ...listPaths(part).map((path) => [step, ...path]),
  ]);

/** A value, and the path of one of its nested values. */
const valueWithPath = fc.tuple(anything, fc.nat()).map(([inner, at]) => {
  const value = { inner };
  const paths = listPaths(value);
  return [value, paths[at % paths.length]];
});

it('sets a nested value without touching the original, and reports that one change', async () => {
  const sets = fc.property(valueWithPath, ([value, path]) => {
    const [before, part] = [deepCopy(value), Symbol('new')];
    const after = setAtPath(value, path, part);
    expect(getAtPath(after, path)).toBe(part);
    expect(value).toEqual(before);
    // A Set member has no key, so a changed member is reported as one removal and one addition.
    fc.pre(!path.some((step) => step.member !== undefined));
    const { changes } = diffValues(value, after);
    expect(changes.filter((change) => change.after === part)).toMatchObject([{ path }]);
  });
  await fc.assert(sets, { seed });
});

it('gives an edited value back from its overlay and the base value', async () => {
  const edits = [
    (value, path) => setAtPath(value, path, 'new'),
    removeAtPath,
    (value, path) => moveAtPath(value, path, 0),
  ];
  const returns = fc.property(valueWithPath, fc.constantFrom(...edits), ([value, path], edit) => {
    const edited = edit(value, path);
    expect(fillPlaceholders(createOverlay(value, edited), value)).toEqual({
      value: edited,
      missingPaths: [],
    });
  });
  await fc.assert(returns, { seed, numRuns: 300 });
});

describe('a Map', () => {
  const root = { rates: new Map(Object.entries({ EUR: 1, USD: 2 })) };
  const second = ['rates', { entry: 1 }];

  it('has paths as in code', () => {
    expect(printPath(second, root)).toBe('.rates.get("USD")');
  });

  it('keeps its order when a key is renamed or added', () => {
    const renamed = renameAtPath(root, ['rates', { entry: 0 }], 'GBP');
    const added = insertAtPath(renamed, ['rates'], { key: 'JPY', value: 3, index: 1 });
    expect([...added.rates.keys()]).toEqual(['GBP', 'JPY', 'USD']);
  });

  it('loses no entry to a key that it has already', () => {
    expect(() => renameAtPath(root, second, 'EUR')).toThrow('already');
  });
});

it('copies a circular value, and shares what is not plain', () => {
  const value = { run() {}, url: new URL('https://example.com/'), all: new Set() };
  value.all.add(value);
  const copy = deepCopy(value);
  expect([copy === value, copy.all.has(copy), copy.url === value.url]).toEqual([false, true, true]);
});

describe('walkValue', () => {
  const shared = { id: 1 };
  const root = { list: [shared], shared };
  root.self = root;
  const listVisitedPaths = (options) =>
    Array.from(walkValue(root, options), (node) => getNodePath(node).join('.'));

  it('expands each object once, at its shortest path', () => {
    expect(listVisitedPaths()).toEqual(['', 'list', 'shared', 'self', 'list.0', 'shared.id']);
  });

  it('visits in document order when depth-first', () => {
    const expected = ['', 'list', 'list.0', 'list.0.id', 'shared', 'self'];
    expect(listVisitedPaths({ order: 'depth-first' })).toEqual(expected);
  });

  it('walks a value that is too deep for recursion', () => {
    const deep = Array.from({ length: 50_000 }).reduce((inner) => [inner], 1);
    expect([...walkValue(deep)].at(-1).depth).toBe(50_000);
  });
});

it('opens an instance whose class passes `this` to another function', () => {
  function initialize(count) {
    this.count = count;
  }
  class Counter {
    constructor() {
      initialize.call(this, 1);
    }
  }
  expect(setAtPath(new Counter(), ['count'], 2)).toBeInstanceOf(Counter);
});

it('compares Temporal values by type and content', () => {
  const countChanges = (before, after) => diffValues([before], [after]).changes.length;
  const day = Temporal.PlainDate.from('2024-01-31');
  expect(getValueKind(day)).toBe('temporal');
  expect(
    [day.add({ days: 0 }), day.add({ days: 1 })].map((other) => countChanges(day, other)),
  ).toEqual([0, 1]);
});
