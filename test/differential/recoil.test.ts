import * as oracle from 'recoil-oracle';
import { expect } from 'vitest';
import { collectUnhandledRejections } from '../conformance/async';
import { testProperty, runOnOurLibrary } from './check';
import { asyncGraphs, syncGraphs } from './graph';
import { runScript } from './run-script';
import { createAsyncScripts, createSyncScripts } from './steps';

const getOutput = ({ apps, takeEvents }) => [...apps.map((app) => app.texts()), takeEvents()];

async function compareWithRecoil(example) {
  const actual = await runOnOurLibrary(example, getOutput);
  let expected;
  // Recoil leaves some rejections unhandled, which would end the test run.
  await collectUnhandledRejections(
    async () => void (expected = await runScript(oracle, example, getOutput)),
  );
  expect(actual).toEqual(expected);
}

testProperty(
  'renders what Recoil renders, on synchronous graphs',
  syncGraphs,
  createSyncScripts(),
  compareWithRecoil,
);

testProperty(
  'renders what Recoil renders, on asynchronous graphs',
  asyncGraphs,
  createAsyncScripts(),
  compareWithRecoil,
);
