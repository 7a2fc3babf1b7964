import { expect, it } from 'vitest';
import { RowStore } from '../../../src/devtools/panel/session/row-store';

it('keeps the ids in natural order as reports add and remove rows', () => {
  const store = new RowStore();
  const applyIds = (ids, removed = []) =>
    store.applyReport({ type: 'rows', changed: ids.map((id) => ({ id })), removed });
  applyIds(['row10', 'row2', 'user']);
  applyIds(['zone', 'row9', 'account', 'row2', 'row3'], ['user']);
  expect(store.ids.get()).toEqual(['account', 'row2', 'row3', 'row9', 'row10', 'zone']);
});
