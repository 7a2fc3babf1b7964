import { atomFamily, selector } from 'recoil-stage';
import { createStage, failed, generated, parseFixture } from 'recoil-stage/fixtures';
import { describe, expect, it, onTestFinished } from 'vitest';
import { declareType, list, number, object, text } from '../../../devtools/backend/editing';
import { createDraft } from './project';

describe('a change to generated data', () => {
  const ordersQuery = selector({ key: 'orders', get: async () => [] });
  const order = object({ id: number, price: number, 'note?': text, buyer: object({ name: text }) });

  /** The saved file, once it has been shown to give the edited value. */
  function printSavedChanges(change, fixtures = []) {
    declareType(ordersQuery, list(order), { kind: 'selector', async: true });
    const options = { unmocked: 'generate', generate: { seed: 4 } };
    let edited;
    const act = (stage, edit) => edit(ordersQuery, (edited = change(stage.get(ordersQuery))));
    const { changes } = createDraft({ fixtures, options, reads: [ordersQuery], act }).draft;
    const stage = createStage([...fixtures, parseFixture(changes)], options);
    onTestFinished(() => stage.dispose());
    expect(stage.get(ordersQuery)).toEqual(edited);
    return changes;
  }

  const renameItem = (orders) => orders.with(1, { ...orders[1], buyer: { name: 'Zorro' } });

  it.each([
    ['by the option', []],
    ['with its own overrides', [[ordersQuery, generated([{ id: 9 }, {}, {}], { size: 'long' })]]],
  ])('is saved alone, where the data is generated %s', (_, fixtures) => {
    const changes = printSavedChanges(renameItem, fixtures);
    expect(changes).toContain('Zorro');
    expect(changes).not.toContain('price');
  });

  it('is spelled out where overrides cannot give it', () => {
    const omitNotes = (orders) => orders.map(({ id, price, buyer }) => ({ id, price, buyer }));
    expect(printSavedChanges(omitNotes)).toContain('price');
  });
});

it.each([
  ['the default', [], {}],
  ['its family', [5], {}],
  ['generated data', [], { unmocked: 'generate' }],
])("a family's variant skips a member that had its value from %s", (from, mockValues, options) => {
  const key = `row ${from}`;
  const rowState = atomFamily({ key, default: options.unmocked ? async () => 0 : 0 });
  const { draft } = createDraft({
    fixtures: [...mockValues.map((mockValue) => [rowState, mockValue]), [rowState(2), 7]],
    options,
    reads: [rowState(1), rowState(2)],
    act(stage) {
      for (const target of [rowState, rowState(1), rowState(2)]) stage.mock(target, failed('No'));
    },
  });
  expect(draft.targets.map(({ name }) => name)).toEqual([key, `${key}(2)`]);
});
