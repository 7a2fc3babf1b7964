import * as React from 'react';
import { wrapWrites, type Stage } from '../../src/stage';

function runInActEnvironment(write: () => void): void {
  // Read by name, because bundlers reject an import that the installed React does not export.
  const act: unknown = Reflect.get(React, 'act') ?? Reflect.get(React, 'unstable_act');
  if (Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT') && typeof act === 'function') act(write);
  else write();
}

const wrappedStages = new WeakMap<Stage, Stage>();

/** Returns `stage` with its writes wrapped in `act` when `IS_REACT_ACT_ENVIRONMENT` is set. */
export function getActWrappedStage(stage: Stage): Stage {
  const wrapped = wrappedStages.get(stage) ?? wrapWrites(stage, runInActEnvironment);
  wrappedStages.set(stage, wrapped);
  return wrapped;
}
