import { collectEntries, createLiteralMock, getMockDescriptor } from '../../../fixtures';
import { readFixture } from '../../../stage';
import { getTargetType, type TargetType } from '../../../generator';
import type { NodeInfo } from '../../../stage';
import type { NodeType } from '../../../schema';
import type { CommandResult, DraftTarget, NodeExport, StoryDraft } from '../../protocol';
import { getInstalledRecoil } from '../notices';
import { CommandError } from '../command-error';
import { getChangesSinceStart } from '../sharing/changes';
import { exportFixture } from '../sharing/export';
import type { StageSession } from '../stage-session';
import { isAssignableAsLiteral, isMockAssignableAsLiteral } from './literal-assignability';
import { minimizeEntries } from './minimize-entries';

function getNodeExport({ file, exportName, exportedAs }: NodeType): NodeExport | undefined {
  if (exportedAs) return { file, exportName: exportedAs[0], properties: exportedAs.slice(1) };
  return exportName === undefined ? undefined : { file, exportName, isPrivate: true };
}

function isParamAssignable({ member }: NodeInfo, { node, table }: TargetType): boolean {
  return (
    !member ||
    (!!node.parameter && isAssignableAsLiteral(member.param, { shape: node.parameter, table }))
  );
}

function serializeParam(param: unknown): string | undefined {
  // Use a placeholder name: under the member's name, `param` would be validated against the value
  // type.
  const { text, omitted } = exportFixture(
    [['(parameter)', createLiteralMock(param)]],
    'Parameter',
    'file',
  );
  return omitted.length === 0 ? text : undefined;
}

function createDraftTarget(report: NodeInfo, mockValue: unknown): DraftTarget {
  const { name, family, member, node } = report;
  const type = getTargetType(name, member?.param);
  return {
    name,
    key: member ? family! : name,
    exported: type && getNodeExport(type.node),
    isMember: !!member,
    param: member && serializeParam(member.param),
    // Without a type, values that the app has held are assumed to be assignable.
    isAssignable: {
      param: !type || isParamAssignable(report, type),
      mockValue: !type || isMockAssignableAsLiteral(mockValue, type),
    },
    isNamedByKey: !member && node?.key === name,
  };
}

/** Collects the changes since the story started, with the data needed to print their targets. */
export function createStoryDraft(
  session: StageSession,
  { args, globals }: Pick<StoryDraft, 'args' | 'globals'>,
): CommandResult<'draft-story'> {
  const {
    inspector,
    options: { base },
  } = session;
  if (!base) throw new CommandError('Only a story that Storybook shows by itself can be extended.');
  const changes = getChangesSinceStart(session, 'story');
  // Skip nodes bound to a changed arg: the arg holds their value, and an entry would break the
  // binding.
  const inArgs = new Set(base.boundArgs.flatMap(([name, arg]) => (arg in args ? [name] : [])));
  const entries = changes.entries.filter(
    ([name, mockValue]) => !inArgs.has(name) || getMockDescriptor(mockValue).kind !== 'value',
  );
  const { text, omitted } = exportFixture(
    minimizeEntries(entries, inspector),
    'Changes',
    'file',
    session.getBaseValue,
  );

  const reports = new Map(inspector.nodes().map((report) => [report.name, report]));
  const named = collectEntries(readFixture(text).fixture).flatMap(({ name, mockValue }) => {
    const report = reports.get(name);
    return report && !report.method && report.kind !== 'unknown'
      ? [{ report, given: mockValue }]
      : [];
  });
  const draft: StoryDraft = {
    base,
    changes: text,
    targets: named.map(({ report, given: mockValue }) => createDraftTarget(report, mockValue)),
    args,
    globals,
    library: getInstalledRecoil() === 'alias' ? 'recoil' : 'recoil-stage',
  };
  return { draft, omitted: [...changes.omitted, ...omitted] };
}
