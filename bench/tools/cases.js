import assert from 'node:assert/strict';
import { cleanup, render } from '@testing-library/react';
import { createElement } from 'react';
import Recoil from 'recoil';
import * as Stage from 'recoil-stage';
import {
  captureFixture,
  createStage,
  each,
  parseFixture,
  stringifyFixture,
} from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';

const createList = (length, createItem) => Array.from({ length }, (_, index) => createItem(index));

const createOrders = (orderCount) =>
  createList(orderCount, (id) => ({
    id,
    title: `Order number ${id}`,
    labels: ['paid', 'sent'],
    customer: { id, email: 'ada@example.com' },
  }));

/** Returns a test on a stage, and the same test with `initializeState` on Recoil. */
function createTests(key, atomCount, getOrders) {
  const expectedText = String(atomCount * getOrders().length);
  const createTest = (library, renderView) => {
    const atoms = createList(atomCount, (index) => library.atom({ key: key + index, default: [] }));
    const OrderCount = () =>
      atoms.reduce((sum, node) => sum + library.useRecoilValue(node).length, 0);
    return () => {
      const pairs = atoms.map((node) => [node, getOrders()]);
      const { container } = renderView(createElement(OrderCount), pairs);
      assert.equal(container.textContent, expectedText);
      cleanup();
    };
  };
  const renderOnRecoil = (view, pairs) => {
    const initializeState = ({ set }) => pairs.forEach(([node, value]) => set(node, value));
    return render(createElement(Recoil.RecoilRoot, { initializeState }, view));
  };
  return [createTest(Stage, renderWithFixtures), createTest(Recoil, renderOnRecoil)];
}

function createDisposal(names) {
  const state = Object.fromEntries(names.map((name) => [name, { value: 0 }]));
  const fixture = parseFixture({ version: 1, state });
  return () => createStage(fixture).dispose();
}

function createFamilyRead(key, createEntry) {
  const query = Stage.selectorFamily({ key, get: () => async () => -1 });
  const ids = createList(1000, (id) => id);
  return () => {
    using stage = createStage(ids.map((id) => createEntry(query, id)));
    for (const id of ids) assert.equal(stage.get(query({ id })), id);
  };
}

const recoilBaseline = { baselineTitle: '`initializeState` on Recoil', maxRatio: 1 };
const orders = createOrders(1000);

/** `createOperations` returns the operation and its baseline. */
export const cases = [
  {
    title: 'a test with ten small entries',
    ...recoilBaseline,
    createOperations: () => createTests('small', 10, () => createOrders(1)),
  },
  {
    title: 'a test with 1,000 new rows',
    ...recoilBaseline,
    createOperations: () => createTests('large', 1, () => createOrders(1000)),
  },
  {
    title: 'a test with 1,000 rows that other tests have used',
    baselineTitle: recoilBaseline.baselineTitle,
    createOperations: () => createTests('shared', 1, () => orders),
  },
  {
    title: 'a stage with 2,000 unread, undefined names',
    baselineTitle: 'defined names',
    maxRatio: 3,
    createOperations: () => [
      createDisposal(createList(2000, (index) => `billing/history/page${index}`)),
      createDisposal(createList(2000, (index) => Stage.atom({ key: `form/field-${index}` }).key)),
    ],
  },
  {
    title: 'reading 1,000 `each` entries with patterns',
    baselineTitle: '1,000 pairs',
    maxRatio: 2,
    createOperations: () => [
      createFamilyRead('byPattern', (query, id) => each(query, { id }, id)),
      createFamilyRead('byMember', (query, id) => [query({ id }), id]),
    ],
  },
  {
    title: '`parseFixture` of 1,000 rows',
    baselineTitle: '`JSON.parse`',
    createOperations() {
      const text = stringifyFixture(['orders', orders]);
      return [() => parseFixture(text), () => JSON.parse(text)];
    },
  },
  {
    title: '`stringifyFixture` of 1,000 rows',
    baselineTitle: '`JSON.stringify`',
    createOperations: () => [
      () => stringifyFixture(['orders', orders]),
      () => JSON.stringify(orders, null, 2),
    ],
  },
  {
    title: '`captureFixture` of 1,000 rows, with redaction',
    baselineTitle: '`structuredClone`',
    createOperations() {
      const ordersState = Stage.atom({ key: 'orders', default: [] });
      const snapshot = Stage.snapshot_UNSTABLE(({ set }) => set(ordersState, orders));
      snapshot.retain();
      return [() => captureFixture(snapshot), () => structuredClone(orders)];
    },
  },
];
