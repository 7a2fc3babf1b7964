import { selectorFamily, useRecoilValueLoadable, waitForAll } from 'recoil-stage';
import { each, FixtureRoot } from 'recoil-stage/fixtures';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { renderHook } from '@testing-library/react';
import { createElement } from 'react';
import { declareType, number, object, text } from './editing';
import { advanceFrame, createKey, createSelector, watchStory } from './panel';

const INVOICES = [
  { id: 1, customer: 'Harbor', due: 5 },
  { id: 2, customer: 'Juniper', due: 20 },
];

/** ids -> invoice(id) -> rows -> visible, with a component that subscribes to `visible`. */
async function watchInvoices({
  ids: initialIds = [1, 2],
  hasFamilyEntry = true,
  isTyped = false,
} = {}) {
  const key = createKey('invoice');
  const fetchInvoice = vi.fn(() => new Promise(() => {}));
  const invoice = selectorFamily({ key, get: () => fetchInvoice });
  const ids = createSelector(() => new Promise(() => {}));
  const rows = createSelector(({ get }) =>
    get(waitForAll(get(ids).map(invoice))).map((item) => ({ ...item, isLate: item.due < 10 })),
  );
  const visible = createSelector(({ get }) =>
    get(rows).filter(({ customer }) => customer !== 'Hidden'),
  );
  const shape = object({ id: number, customer: text, due: number });
  if (isTyped) declareType({ key }, shape, { kind: 'selectorFamily', parameter: number });
  const fixtures = [[ids, initialIds], hasFamilyEntry && each(invoice, (id) => INVOICES[id - 1])];
  const story = await watchStory({ fixtures, reads: [visible] });
  // The panel's edits come from outside React, as in a browser.
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
  const wrapper = ({ children }) => createElement(FixtureRoot, { stage: story.stage }, children);
  onTestFinished(renderHook(() => useRecoilValueLoadable(visible), { wrapper }).unmount);
  const runOperation = (node, path, operation) =>
    story.panel.run({ type: 'operate', id: node.key, path, operation });
  const edit = (node, path, input) =>
    story.panel.run({ type: 'edit', id: node.key, path, input, focusSessionId: 1 });
  return { ...story, key, ids, rows, visible, fetchInvoice, operate: runOperation, edit };
}

describe('a new id in a list', () => {
  it.each([
    ['add', []],
    ['duplicate', [0]],
  ])('from %s is distinct and gets a member, in one undo step', async (type, path) => {
    const { stage, panel, ids, rows, operate: runOperation } = await watchInvoices();
    await runOperation(ids, path, { type });
    expect(stage.get(ids).toSorted()).toEqual([1, 2, 3]);
    expect(stage.get(rows).map(({ id }) => id)).toEqual(stage.get(ids));
    expect(panel.summary.undo).toBe(`Edit ${ids.key}`);
    await panel.run({ type: 'undo' });
    expect([stage.get(ids), panel.summary.edits]).toEqual([[1, 2], 0]);
  });

  it('gets a generated member for each of many, and loses it with its id', async () => {
    const { stage, panel, ids, rows, fetchInvoice } = await watchInvoices({ isTyped: true });
    await panel.write(ids, '[1, 7, 8]');
    expect(stage.get(rows)).toMatchObject([
      INVOICES[0],
      { id: 7, customer: expect.any(String) },
      { id: 8 },
    ]);
    await panel.write(ids, '[1, 8]');
    expect([panel.summary.edits, fetchInvoice.mock.calls]).toEqual([2, []]);
  });

  it('gets a member when the list was empty', async () => {
    const { stage, panel, ids, rows } = await watchInvoices({
      ids: [],
      hasFamilyEntry: false,
      isTyped: true,
    });
    await panel.write(ids, '[4]');
    await advanceFrame();
    expect(stage.get(rows)).toMatchObject([{ id: 4 }]);
    await panel.run({ type: 'undo' });
    expect([stage.get(rows), panel.summary.edits]).toEqual([[], 0]);
  });
});

describe('an edit of a derived selector', () => {
  it('changes the node that the field comes from, so that computed fields follow', async () => {
    const { stage, panel, key, rows, edit } = await watchInvoices();
    await edit(rows, [1, 'due'], { type: 'number', text: '3' });
    expect(stage.get(rows)[1]).toEqual({ ...INVOICES[1], due: 3, isLate: true });
    expect([panel.row(`${key}(2)`).edited, panel.row(rows).edited]).toEqual([true, undefined]);
  });

  it('stays with its item while typing moves that item out of the list', async () => {
    const { stage, visible, edit } = await watchInvoices();
    for (const text of ['Hidden', 'Hidden Cove'])
      await edit(visible, [0, 'customer'], { type: 'text', text });
    expect(stage.get(visible).map(({ customer }) => customer)).toEqual(['Hidden Cove', 'Juniper']);
  });

  it('freezes the selector for a field that it computes, and names its inputs', async () => {
    const { panel, key, ids, rows, edit } = await watchInvoices();
    await edit(rows, [1, 'isLate'], { type: 'toggle', on: true });
    expect(panel.row(rows).frozen).toEqual({
      reads: [ids.key, key],
      readIds: [ids.key, `${key}(1)`],
      more: 0,
    });
  });
});

it("does not flag a family's entry as unused where its members have their own", async () => {
  const { stage, panel, key, ids, render } = await watchInvoices({
    ids: [],
    hasFamilyEntry: false,
  });
  stage.mock(key, INVOICES[0]);
  await advanceFrame();
  expect(panel.row(key).unused).toBeDefined();
  stage.mock(`${key}(1)`, INVOICES[1]);
  await panel.write(ids, '[1]');
  await render();
  expect(panel.row(key)).toBeUndefined();
});
