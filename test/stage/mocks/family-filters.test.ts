import { atomFamily, selectorFamily } from 'recoil-stage';
import { defineFixture, each, failed, real } from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { readState, createTestStage, watchConsole } from '../support';

const output = watchConsole();

const createFamily = (key = 'query') => selectorFamily({ key, get: () => () => 'real' });

describe('each with a filter', () => {
  it('lets two fixtures mock one family between them, over a third', () => {
    const query = createFamily();
    const balances = defineFixture({ state: [each(query, { kind: 'balance' }, 100)] });
    const missing = defineFixture({
      state: [
        each(
          query,
          ({ id }) => id > 10,
          ({ id }) => failed(`No ${id}`),
        ),
      ],
    });
    const params = [{ kind: 'balance', id: 1, tries: 3 }, { kind: 'balance', id: 11 }, { id: 2 }];
    const readAll = (stage) => params.map((param) => readState(stage, query(param)));
    expect(readAll(createTestStage([balances, missing]))).toEqual([
      100,
      { error: 'No 11' },
      'real',
    ]);
    expect(readAll(createTestStage([[query, 0], missing, balances]))).toEqual([100, 100, 0]);
    expect(readAll(createTestStage([balances, [query, 0]]))).toEqual([0, 0, 0]);
  });

  it.each([
    [{ of: { id: 1 } }, { of: { id: 1, year: 2 } }, { of: { id: 2 } }],
    [['list'], ['list', 7], ['item', 7]],
    ['eu', 'eu', 'us'],
    [{ day: new Date(0) }, { day: new Date(0), page: 1 }, { day: new Date(1) }],
  ])('takes %j as a pattern', (pattern, inside, outside) => {
    const query = createFamily();
    const stage = createTestStage(each(query, pattern, 'given'));
    expect([stage.get(query(inside)), stage.get(query(outside))]).toEqual(['given', 'real']);
  });

  it('piles up as a mock, and is restored with its family', () => {
    const query = createFamily();
    const stage = createTestStage([query, 0]);
    const readAll = () => [1, 2, 3].map((id) => stage.get(query({ id })));
    readAll();
    stage.mock(each(query, { id: 1 }, 'one'));
    stage.mock(each('query', { id: 2 }, real()));
    expect(readAll()).toEqual(['one', 'real', 0]);
    stage.restore(query);
    expect(readAll()).toEqual([0, 0, 0]);
  });

  it('fails a member for which its test throws', () => {
    const query = createFamily();
    const stage = createTestStage(each(query, (param) => param.id > 1, 0));
    expect(readState(stage, query(null)).error).toMatch(/null/);
  });
});

describe('two selector families with one key', () => {
  it('take separate entries, as do their members', () => {
    const [byUri, byId] = [createFamily('card'), createFamily('card')];
    const readBoth = (fixtures) => [byUri(1), byId(1)].map(createTestStage(fixtures).get);
    expect(readBoth([each(byUri, () => 'A'), each(byId, () => 'B')])).toEqual(['A', 'B']);
    expect(readBoth({ a: [byUri(1), 'A'], b: [byId(1), 'B'] })).toEqual(['A', 'B']);
    expect(readBoth([byUri, 'A'])).toEqual(['A', 'real']);
  });

  it('stay apart in a capture', () => {
    const members = [createFamily('card')(1), createFamily('card')(1)];
    const stage = createTestStage(members.map((member, index) => [member, index]));
    members.forEach(stage.get);
    expect(members.map(createTestStage(stage.capture()).get)).toEqual([0, 1]);
  });

  it('both take an entry by name, with a warning', () => {
    const members = [createFamily('card')(1), createFamily('card')(1)];
    expect(members.map(createTestStage(['card', 'A']).get)).toEqual(['A', 'A']);
    expect(output.take()).toEqual([
      '[recoil-stage] Entry 1 of the fixtures names "card", and two selector families have the key ' +
        '"card", so it applies to both. Pass the family itself as the target, or give each a key of its own.',
    ]);
  });
});

it.each(['unmocked', 'all'])(
  "calls an atom family's async default only once a member needs it, with effects %s",
  async (effects) => {
    const request = vi.fn(async (id) => `real ${id}`);
    const item = atomFamily({
      key: 'item',
      default: async (id) => request(id),
      effects: [() => {}],
    });
    const stage = createTestStage([item(1), 'given'], { effects });
    stage.mock(item(1), stage.get(item(1)));
    expect(request).not.toHaveBeenCalled();
    expect(await stage.getPromise(item(2))).toBe('real 2');
    stage.mock(item(1), real());
    expect(await stage.getPromise(item(1))).toBe('real 1');
    expect(request).toHaveBeenCalledTimes(2);
  },
);

it('matches the same members among many patterns as among few', () => {
  const query = createFamily();
  const byId = Array.from({ length: 20 }, (_, id) => each(query, { filter: { id } }, id));
  const stage = createTestStage([
    [query, 'fallback'],
    each(query, { kind: 'a' }, 'earlier'),
    byId,
    each(query, (param) => param.filter?.id === 4, 'predicate'),
    each(query, { kind: 'b', at: new Date(0) }, 'later'),
  ]);
  const expectations = [
    [{ kind: 'a', filter: { id: 3 } }, 3],
    [{ kind: 'a', filter: { id: '3' } }, 'earlier'],
    [{ filter: { id: 4 } }, 'predicate'],
    [{ kind: 'b', at: new Date(0), filter: { id: 5 } }, 'later'],
    [{ filter: null }, 'fallback'],
    [7, 'fallback'],
  ];
  expect(expectations.map(([param]) => [param, stage.get(query(param))])).toEqual(expectations);
});
