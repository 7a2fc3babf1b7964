import { MAX_TIMELINE_LENGTH, type HistoryCommand } from '../../protocol';
import { CommandError } from '../command-error';
import { getOverridesWithoutEdits } from '../history/remove-edits';
import { TimelineView } from '../history/timeline-view';
import { getUndoSteps } from '../history/undo-view';
import type { CommandContext, Feature } from './feature';

const STEP_LABELS = { undo: 'Undo', redo: 'Redo' };

export function createHistoryFeature(context: CommandContext): Feature<HistoryCommand> {
  const { session, stage, recordEdit, getNode } = context;
  const timeline = new TimelineView(session.log);

  function takeStep({ type }: { type: 'undo' | 'redo' }): void {
    const step = getUndoSteps(session.log.events)[type];
    if (!step) throw new CommandError(`There is nothing to ${type}.`);
    session.applyOverrides(
      { origin: type, label: `${STEP_LABELS[type]}: ${step.label}` },
      step.overrides,
    );
  }

  return {
    commands: {
      restore({ target }) {
        const name = target && ('id' in target ? getNode(target.id).name : target.family);
        const label = `Restore ${name ?? 'all'}`;
        if (!session.options.isRunningApp)
          return recordEdit({ label }, () =>
            name === undefined ? stage.restore() : stage.restore(name),
          );
        session.applyOverrides(
          { origin: 'edit', label },
          getOverridesWithoutEdits(session.log, name),
        );
      },
      'go-back'({ entryId }) {
        session.markStarted();
        const overrides = session.log.getRollback(entryId);
        if (!overrides) {
          throw new CommandError(
            `Timeline entry ${entryId} was evicted (limit: ${MAX_TIMELINE_LENGTH} entries). ` +
              'Select a newer entry or the start.',
          );
        }
        session.applyOverrides(
          { origin: 'jump', label: 'Go to a timeline entry', targetId: entryId },
          overrides,
        );
      },
      undo: takeStep,
      redo: takeStep,
      pause: ({ isPaused }) => timeline.setPaused(isPaused),
    },
    collect: ({ views, isNew }) => (views.timeline ? timeline.collectReports(isNew) : []),
    unwatch: () => timeline.setPaused(false),
  };
}
