import * as fc from 'fast-check';
import * as ours from 'recoil-stage';
import { expect, it } from 'vitest';
import { collectUnhandledRejections } from '../conformance/async';
import { watchConsole } from '../conformance/console';
import { createRecordArbitrary } from './graph';
import { runScript } from './run-script';

// To hunt for faults: SEED=7 RUNS=400 npx vitest run test/differential
const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) };

const logs = watchConsole();

/**
 * Declares a test that `predicate` holds for random graphs and scripts, in and out of StrictMode, with
 * the default cache and with the shared one.
 */
export function testProperty(title, graph, script, predicate) {
  const ownCache = fc.constantFrom(undefined, false);
  const examples = createRecordArbitrary({ graph, script, strict: fc.boolean(), ownCache });
  async function runExample(example) {
    try {
      return await predicate(example);
    } finally {
      logs.take();
    }
  }
  it(title, { timeout: settings.numRuns * 1000 }, () =>
    fc.assert(fc.asyncProperty(examples, runExample), settings),
  );
}

/** Runs an example on recoil-stage, and asserts no unhandled rejection and no unexpected log. */
export async function runOnOurLibrary(example, observe) {
  let observations;
  const unhandled = await collectUnhandledRejections(async () => {
    observations = await runScript(ours, example, observe);
  });
  expect(unhandled).toEqual([]);
  expect(logs.take().filter((text) => !text.includes('current state is pending'))).toEqual([]);
  return observations;
}
