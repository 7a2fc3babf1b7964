import type { LogEvent } from './event-log';
import { isEditMock, type Overrides } from './override';

export interface UndoStep {
  readonly label: string;
  /** The overrides to apply to take this step. */
  readonly overrides: Overrides;
  /** Whether the step holds only clicks that a restart of the app discards. */
  readonly isTransient: boolean;
}

function createStep({ origin, label, changes, previous }: LogEvent): UndoStep {
  // The members that an edit generates precede the edit itself.
  const name =
    (changes.find((change) => change.previous) ?? changes[0])?.name ?? [...previous.keys()][0];
  const isInput = origin === 'input';
  return {
    label: label ?? `${isInput ? 'Change' : 'Edit'} ${name}`,
    overrides: previous,
    isTransient:
      isInput &&
      [...previous.values()].every(({ mocks, control }) => !control && !mocks.some(isEditMock)),
  };
}

/**
 * Derives the next undo and redo step from the log. An undo is itself an event, and the redo
 * applies the overrides that it replaced, so the two are always inverses.
 */
export function getUndoSteps(events: readonly LogEvent[]): { undo?: UndoStep; redo?: UndoStep } {
  let done: UndoStep[] = [];
  let undone: UndoStep[] = [];
  for (const event of events) {
    const { origin, previous } = event;
    if (origin === 'undo' || origin === 'redo') {
      const [from, to] = origin === 'undo' ? [done, undone] : [undone, done];
      const step = from.pop();
      if (step) to.push({ ...step, overrides: previous });
    } else if (origin === 'restart') {
      [done, undone] = [done, undone].map((steps) =>
        steps.filter(({ isTransient }) => !isTransient),
      );
    } else if (origin !== 'app' && origin !== 'restore' && previous.size > 0) {
      done.push(createStep(event));
      undone = [];
    }
  }
  return { undo: done.at(-1), redo: undone.at(-1) };
}
