import type { Call, Inspector, NodeInfo, Stage } from '../../../stage';
import type { RequestInfo } from '../../../fixtures';
import { describeSchema } from '../../../schema';
import type { ValueDetails } from '../../protocol';
import type { CommandContext } from '../features/feature';
import { previewValue } from '../values/preview';
import { getAvailableSizes } from './generating';
import { getConversions } from './conversions';
import { getDeclaredType } from './node-type';
import type { ValueCursor } from './value-cursor';

const MAX_SUGGESTION_COUNT = 5;
const MAX_CALL_COUNT = 5;

/** Returns alternative values for the node (default and fixture values), by label. */
export function getSuggestedValues({ id }: NodeInfo, inspector: Inspector): Map<string, unknown> {
  const offers = new Map<string, unknown>();
  const alternatives = inspector.details(id)?.alternatives ?? [];
  for (const { from, value } of alternatives) {
    const baseLabel = from === 'default' ? 'Default' : 'Fixture value';
    if (
      [...offers.values()].includes(value) ||
      (from !== 'default' && offers.size >= MAX_SUGGESTION_COUNT)
    )
      continue;
    offers.set(offers.has(baseLabel) ? `${baseLabel} ${offers.size + 1}` : baseLabel, value);
  }
  return offers;
}

function describeRecentCalls({ name: target, method, request }: NodeInfo, stage: Stage): string[] {
  const describeCall = ({ args }: Call): string => {
    if (!request) return `${method!.name}(${args.map((arg) => previewValue(arg)).join(', ')})`;
    const { url, body } = args[0] as RequestInfo;
    return `${request.method} ${url}${body === undefined ? '' : ` ${previewValue(body)}`}`;
  };
  const latest = stage.calls.filter(({ name }) => name === target).slice(-MAX_CALL_COUNT);
  return latest.map(describeCall).reverse();
}

export function getFieldDetails(cursor: ValueCursor): ValueDetails {
  const kinds = getConversions(cursor).map(({ label }) => label);
  return { kinds, sizes: getAvailableSizes(cursor), offers: [] };
}

export function getNodeDetails(
  report: NodeInfo,
  cursor: ValueCursor,
  { stage, inspector }: CommandContext,
): ValueDetails {
  const type = getDeclaredType(report);
  return {
    ...getFieldDetails(cursor),
    type: type && describeSchema(type),
    comment: type?.member ? type.member.comment : type?.node.comment,
    source: type?.node.line ? { file: type.node.file, line: type.node.line } : undefined,
    calls: report.method && describeRecentCalls(report, stage),
    offers: Array.from(getSuggestedValues(report, inspector), ([label, value]) => {
      return { label, preview: previewValue(value) };
    }),
  };
}
