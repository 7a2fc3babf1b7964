import * as oracle from 'recoil-oracle';
import { expect } from 'vitest';
import { collectUnhandledRejections } from '../conformance/async';
import { testProperty, runOnOurLibrary } from './check';
import { asyncGraphs, syncGraphs } from './graph';
import { runScript } from './run-script';
import { createAsyncScripts, createSyncScripts } from './steps';

const getCounts = ({ work }) => ({ ...work });

/** Adapts `example` so that both libraries may share the same results between stores. */
function toComparableExample(example) {
  const toComparableAction = (action) => ({
    ...action,
    // Recoil's roots always share a cache, so the default cache is compared within one root.
    root: example.ownCache === false ? action.root : 0,
    // Which later callbacks receive a saved snapshot, and start effects in it, differs by library.
    type: action.type === 'save' ? 'saveCopy' : action.type,
  });
  // After a mount, Recoil reuses a snapshot that lacks the values of the newly started effects, and we
  // take a new one. Recoil memoizes only the latest snapshot of any root, so this discards it.
  const toComparableSteps = (step) => [
    step.map(toComparableAction),
    ...(step.some(({ type }) => type === 'mount') ? [[{ type: 'accessSnapshots' }]] : []),
  ];
  // Recoil's `snapshot_UNSTABLE()` shares the roots' cache, whereas ours has its own.
  return { ...example, script: example.script.flatMap(toComparableSteps), usesRootSnapshot: true };
}

async function compareCounts(generatedExample) {
  const example = toComparableExample(generatedExample);
  const ours = (await runOnOurLibrary(example, getCounts)).at(-1);
  let theirs;
  await collectUnhandledRejections(async () => {
    theirs = (await runScript(oracle, example, getCounts)).at(-1);
  });
  for (const count in ours) expect(ours[count], count).toBeLessThanOrEqual(theirs[count]);
}

/**
 * Removes the actions for which Recoil runs fewer getters. It ignores a refresh of a pending
 * selector. Its transition hooks evaluate once per batch, whereas ours evaluate per write to detect
 * transition writes. After a write it may also drop a suspended getter whose reader has unmounted.
 */
const toComparableScripts = (scripts, excludedTypes = []) =>
  scripts.map((script) =>
    script.map((step) =>
      step
        .filter(({ type }) => !excludedTypes.includes(type))
        .map((action) => (action.hook === 'transition' ? { ...action, hook: 'loadable' } : action)),
    ),
  );

testProperty(
  'runs no more getters, effects or renders than Recoil, on synchronous graphs',
  syncGraphs,
  toComparableScripts(createSyncScripts()),
  compareCounts,
);

testProperty(
  'runs no more getters, effects or renders than Recoil, on asynchronous graphs',
  asyncGraphs,
  toComparableScripts(createAsyncScripts(), ['reload', 'unmount']),
  compareCounts,
);
