import { collectEntries, redactFixture, type Fixtures } from '../../../fixtures';
import type { Inspector } from '../../../stage';
import type { SharingCommand } from '../../protocol';
import { createLoadableMock } from '../history/override';
import { exportFixture, previewFixture } from '../sharing/export';
import { readImport } from '../sharing/import';
import { applyImport } from '../sharing/apply-import';
import { fromBase64 } from '../sharing/link';
import { createScreenLink } from '../sharing/screen-link';
import type { CommandContext, Feature } from './feature';

/**
 * A capture omits an atom that shows the value of its default selector, and a generated response.
 * Another story may give them other values, so a file must name them.
 */
function captureScreen(inspector: Inspector): Fixtures {
  const captured = inspector.captureShallow();
  const names = new Set(collectEntries(captured).map(({ name }) => name));
  const uncaptured = inspector
    .nodes()
    .filter(
      ({ kind, request, name, loadable }) =>
        (kind === 'atom' || request) && loadable && !names.has(name),
    )
    .map(({ name, loadable }) => [name, createLoadableMock(loadable!)] as const);
  return uncaptured.length > 0 ? ([captured, ...new Map(uncaptured)] as Fixtures) : captured;
}

export function createSharingFeature(context: CommandContext): Feature<SharingCommand> {
  const { session, inspector, recordEdit } = context;
  return {
    commands: {
      link: () => createScreenLink(session),
      export({ scope, name, format }) {
        const captured = scope === 'edits' ? session.history.getEdits() : captureScreen(inspector);
        const fixtures = session.options.isRunningApp ? redactFixture(captured).fixture : captured;
        if (format === 'preview') return previewFixture(fixtures, name, session.getBaseValue);
        return exportFixture(fixtures, name, format, session.getBaseValue);
      },
      import({ fileName, base64, into }) {
        const intoName = into === undefined ? undefined : context.getNode(into).name;
        const imported = readImport(fileName, fromBase64(base64), intoName, inspector);
        const { warnings } = imported;
        recordEdit({ label: `Load ${fileName}` }, () =>
          warnings.push(...applyImport(imported.edits, context)),
        );
        return {
          entries: imported.edits.length,
          into: imported.into && into,
          warnings: warnings.length > 0 ? warnings : undefined,
        };
      },
    },
  };
}
