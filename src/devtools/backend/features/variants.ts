import type { VariantsCommand } from '../../protocol';
import { START_ID } from '../history/event-log';
import { VariantCheckResults } from '../variants/check-results';
import { VariantList } from '../variants/list';
import type { CommandContext, Feature } from './feature';

export function createVariantsFeature(context: CommandContext): Feature<VariantsCommand> {
  const { session, stage, inspector, edits, recordEdit, requestFrame } = context;
  let hasNewResults = false;
  let variantEventId = START_ID;
  const checkResults = new VariantCheckResults(session.options.check, () => {
    hasNewResults = true;
    requestFrame();
  });
  const list = new VariantList(stage, inspector, edits, checkResults);
  return {
    commands: {
      variant({ id }) {
        const choice = id === null ? undefined : list.findVariant(id);
        recordEdit({ label: choice?.label }, () => {
          // The app may have stored the previous variant's data, such as an error response, in atoms.
          if (list.hasActiveVariant) session.revertAppWrites(variantEventId);
          list.applyVariant(choice);
        });
        variantEventId = session.log.events.at(-1)?.id ?? START_ID;
      },
      check: ({ canReuse }) => checkResults.runCheck(canReuse),
      'cancel-check': () => checkResults.cancelCheck(),
    },
    collect({ views, isNew, hasChanged }) {
      if (!views.variants || !(isNew || hasChanged || hasNewResults)) return [];
      hasNewResults = false;
      return list.collectReports(isNew);
    },
    unwatch: () => checkResults.cancelCheck(),
  };
}
