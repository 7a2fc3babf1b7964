import { getMockDescriptor } from '../../fixtures';
import type { CallMock, CallTarget } from '../mocks/call-target';
import { getRefreshAction } from '../mocks/steps';
import type { StageContext } from '../stage-context';
import type { NodeInfo } from './inspect-types';

/** Reports a fake's method or a request as a read-only selector that all roots share. */
export function getCallInfo(
  context: StageContext,
  target: CallTarget,
  mock: CallMock | undefined,
  hasOwnEntry: boolean,
): NodeInfo {
  const { name, calls, step } = target;
  const isMock = !!mock && context.mocks.entries.isMock(mock.entry);
  const { kind } = getMockDescriptor(mock?.mockValue);
  return {
    id: name,
    name,
    root: 0,
    node: undefined,
    kind: 'selector',
    writable: false,
    family: undefined,
    loadable: target.peekResult(mock),
    source: isMock ? 'mock' : mock ? 'fixture' : 'default',
    replaced: !!mock && kind !== 'real',
    async: true,
    isUnmocked: !mock,
    unused: hasOwnEntry && calls === 0,
    dependencies: [],
    isGenerated: kind === 'generated',
    isWatched: calls > 0,
    isChanged: isMock,
    hasOwnEntry,
    isAdvanced: step > 1 && getRefreshAction(mock?.mockValue, 0) === 'advance',
  };
}
