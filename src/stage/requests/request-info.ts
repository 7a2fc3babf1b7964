import { resultToLoadable, ThrownResult, type Loadable } from '../../core';
import { isRequestName, parseRequestName, real } from '../../fixtures';
import { getAlternatives } from '../inspector/alternatives';
import { getCallInfo } from '../inspector/call-info';
import type { NodeDetails, NodeInfo } from '../inspector/inspect-types';
import { MockedResponse } from '../mocks/call-evaluator';
import type { CallMock } from '../mocks/call-target';
import type { StageContext } from '../stage-context';
import { getImplicitMock } from './generated-responses';
import { getRequestMocks, resolveRequestMock } from './request-entries';
import { isPassThrough, type RequestState } from './request-registry';

/** A row shows a response as its body, or as an error that has its status. */
function toRowLoadable(loadable: Loadable<unknown> | undefined): Loadable<unknown> | undefined {
  const result = loadable?.valueMaybe();
  if (isPassThrough(result)) return undefined;
  if (!(result instanceof MockedResponse)) return loadable;
  const { status = 200, body } = result.init;
  if (status < 400) return resultToLoadable(body);
  return resultToLoadable(new ThrownResult(Object.assign(new Error(`HTTP ${status}`), { status })));
}

function findRequest(
  context: StageContext,
  name: string,
): { target: RequestState; ownMock?: CallMock; mock?: CallMock } | undefined {
  if (!isRequestName(name)) return undefined;
  const ownMock = getRequestMocks(context.mocks.entries).find(({ entry }) => entry.name === name);
  if (!ownMock && !context.requests.targets.get(name)?.calls) return undefined;
  const target = context.requests.getTarget(name);
  return {
    target,
    ownMock,
    mock: ownMock ?? (target.isGenerated ? getImplicitMock(name) : undefined),
  };
}

export function getRequestInfo(context: StageContext, name: string): NodeInfo | undefined {
  const found = findRequest(context, name);
  if (!found) return undefined;
  const { target, ownMock, mock } = found;
  const { calls, blockedCount } = target;
  const { method, pattern } = parseRequestName(name);
  const info = getCallInfo(context, target, mock, !!ownMock);
  return {
    ...info,
    loadable: toRowLoadable(info.loadable),
    source: mock ? info.source : 'async',
    isUnmocked: !mock && blockedCount === 0,
    method: { of: name, name: method, calls },
    request: { method, pattern },
    blocked: info.replaced ? undefined : blockedCount || undefined,
  };
}

export function getRequestDetails(context: StageContext, name: string): NodeDetails | undefined {
  const found = findRequest(context, name);
  if (!found) return undefined;
  const fixtureMock = resolveRequestMock(context.mocks.entries.fixtures.get(name) ?? []);
  const inherited = fixtureMock ?? (found.target.isGenerated ? getImplicitMock(name) : undefined);
  const alternatives = fixtureMock ? getAlternatives(fixtureMock.mockValue, fixtureMock.entry) : [];
  return {
    components: [],
    declared: undefined,
    inherited: inherited && {
      mockValue: inherited.mockValue,
      sourceLocation: inherited.entry.sourceLocation,
    },
    mockValue: found.mock ? found.mock.mockValue : real(),
    alternatives,
    baseValue: alternatives[0] && { value: alternatives[0].value },
  };
}
