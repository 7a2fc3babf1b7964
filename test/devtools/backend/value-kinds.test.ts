import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { describeChange } from '../../../src/devtools/backend/history/describe-change';
import { parseText } from '../../../src/devtools/backend/values/parse';
import { previewValue } from '../../../src/devtools/backend/values/preview';
import { printAsSource, printForEditing } from '../../../src/devtools/backend/values/print';
import { findWords } from '../../../src/devtools/backend/values/search';
import { editAtom } from './editing';
import { mountStory, reloadPage } from './panel';

it('previews, prints and parses Temporal values', () => {
  const value = {
    due: Temporal.PlainDate.from('2030-01-31'),
    wait: Temporal.Duration.from('PT5M'),
  };
  expect(previewValue(value)).toBe('{due: 2030-01-31, wait: PT5M}');
  expect(printAsSource(value.due)).toBe('Temporal.PlainDate.from("2030-01-31")');
  const { text, basis } = printForEditing(value);
  expect(String(parseText(text.replace('01-31', '02-01'), basis).due.add({ days: 1 }))).toBe(
    '2030-02-02',
  );
  expect(() => parseText('Temporal.PlainDate.from("2030-02-30")')).toThrow(
    'Write a valid Temporal.PlainDate as ISO 8601 text in quotes (line 1, column 1).',
  );
});

it('keeps an edited Temporal value in a link of version 3', async () => {
  const { node, panel, edit } = await editAtom({ due: Temporal.PlainDate.from('2030-01-31') });
  await edit(['due'], { type: 'temporal', text: '2031-05-06' });
  const { value } = await panel.run({ type: 'link' });
  reloadPage(`?recoil=${value}`);
  const { due } = (await mountStory()).stage.get(node);
  expect([value[0], due.equals('2031-05-06')]).toEqual(['3', true]);
});

it('shows and prints the values of another realm', () => {
  const value = runInNewContext(
    '({ map: new Map([[1, new Set([/a/])]]), error: new TypeError("no"), list: [1] })',
  );
  expect(previewValue(value)).toBe(
    '{map: Map(1) {1 => Set(1) {/a/}}, error: TypeError: no, list: [1]}',
  );
  expect(printAsSource({ map: value.map, list: value.list })).toBe(
    '{ map: new Map([[1, new Set([/a/])]]), list: [1] }',
  );
});

it.each(['12,400', '$12,400.00', '12.400', "12'400", '12400,00€', '1,250.5'])(
  'finds the number %s',
  (word) => {
    expect(
      findWords({ rows: [{ amount: word.endsWith('.5') ? 1250.5 : 12_400 }] }, [word])?.path,
    ).toBe('.rows[0].amount');
  },
);

it('describes a reorder as a move, and still finds a changed field', () => {
  const [a, b, c] = [1, 2, 3].map((id) => ({ id, paid: false }));
  const describePaths = (before, after) =>
    describeChange({
      name: 'rows',
      previous: { state: 'hasValue', contents: before },
      next: { state: 'hasValue', contents: after },
    }).paths;
  expect(describePaths([a, b, c], [b, c, a])).toEqual([
    { path: '[2]', before: 'index 0', after: 'moved to index 2' },
  ]);
  expect(describePaths([a, b], [{ ...b, paid: true }, a])).toEqual([
    { path: '[0]', before: 'index 1', after: 'moved to index 0' },
    { path: '[0].paid', before: 'false', after: 'true' },
  ]);
});
