import { composeStories, setProjectAnnotations } from '@storybook/react-vite';
import * as recoilStage from 'recoil-stage/preview';
import { expect, test, vi } from 'vitest';
import preview from '../.storybook/preview';
import * as customers from './Customers.stories';
import * as dashboard from './Dashboard.stories';
import * as invoices from './Invoices.stories';
import { registerAppTypes } from './register-types';
import * as totals from './Totals.stories';

await registerAppTypes();
// The same stories have their states checked in Chromium, by vitest.stories.config.ts.
const unchecked = { parameters: { recoil: { checkStates: 'off' } } };

await setProjectAnnotations([recoilStage, preview, unchecked]).beforeAll?.();

const { Fetched, ServerError } = customers;
const stories = {
  // `Filled` needs real class instances, which only the Vite plugin provides.
  ...composeStories({ default: customers.default, Fetched, ServerError }),
  ...composeStories(dashboard),
  ...composeStories(invoices),
  ...composeStories(totals),
};

/** Something that each story shows because of its fixtures. A new story needs a line here. */
const expectedTexts: Record<string, string> = {
  Full: 'Total$63,595',
  Empty: 'No invoices yet',
  Loading: 'AllUnpaidOverduePaidCashNotes',
  Failed: 'We could not load your invoices',
  PartlyFailed: '1 of 3 banks did not answer',
  SignedOut: 'Get paid on time',
  FromAFile: '$1,284,500',
  PaymentArrives: 'At least$60,420',
  ReminderFails: 'Not sent. Retry',
  Generated: 'Collected',
  Fetched: 'Portland · harbor@example.com',
  ServerError: 'We could not load your customers',
  Searching: 'Harbor Coffee',
  WithControls: 'Kite & Anchor',
  AnyLength: 'Juniper Books',
  Retry: 'Verde Energy',
  GoodMonth: '$19,250',
  Waiting: 'Waiting for invoiceQuery(2)',
  Broken: 'invoiceQuery(2) failed',
};

test.each(Object.entries(stories))('the story %s runs in jsdom', async (name, story) => {
  // React logs each error that a boundary catches.
  vi.spyOn(console, 'error').mockImplementation(() => {});
  await story.run();
  expect(document.body.textContent).toContain(expectedTexts[name]);
});
