import { PendingResult, type AnyNode } from '../core';
import { isDeferringMock } from '../fixtures';
import { getTargetType } from '../generator';
import {
  createInspector,
  getStageContext,
  listUsedNodes,
  type NodeInfo,
  type Stage,
  type StageContext,
  type StagedNode,
} from '../stage';

/** An async or mocked node that was read, or a fake's method or a request that was called. */
export interface CheckTarget {
  readonly name: string;
  readonly family?: string;
  readonly param?: unknown;
  readonly loadable: NodeInfo['loadable'];
  readonly isRequest?: boolean;
  /** Whether the request has no entry, and so already fails in the baseline. */
  readonly isBlocked?: boolean;
  /** Set if `unmocked: 'generate'` replaced the node, and so no fixture says that it must not run. */
  readonly generatedNode?: AnyNode;
  /** Whether this is an atom without a default, which the app sets before use and the stage generated. */
  readonly isGeneratedInput?: boolean;
  /** Whether the target can be loading or fail in the real app. */
  readonly canBePending: boolean;
  /** Whether `canBePending` is assumed, for an atom whose effects were not run and whose type is unknown. */
  readonly isAssumed?: boolean;
}

const TOKEN_NAME = /(?:access|auth|id|session)_?token|token_?set|jwt|credential/i;

/** A token in a request's query would make the names and ids of its variants unusable. */
const LONG_QUERY_VALUE = /=[^&#]{64,}/g;

type Asynchrony = Pick<CheckTarget, 'canBePending' | 'isAssumed'>;

/** Returns `undefined` for a node that has no variants. */
function getAsynchrony(context: StageContext, node: StagedNode): Asynchrony | undefined {
  if (node.isAsync || node.original.default instanceof PendingResult) return { canBePending: true };
  const mock = context.mocks.getNodeInstance(node);
  if (!mock?.replaces || mock.descriptor.kind === 'fake') return undefined;
  if (!node.isAtom || node.fallback) return { canBePending: true };
  if (mock.isMock) return undefined;
  // A fixture that makes an atom wait imitates an effect that loads it.
  if (['loading', 'promise'].includes(mock.descriptor.kind) || isDeferringMock(mock.descriptor))
    return { canBePending: true };
  if (!node.original.effects?.length) return { canBePending: false };
  const type = getTargetType(node.name, node.original.param);
  return type ? { canBePending: type.async } : { canBePending: true, isAssumed: true };
}

/** Returns the nodes of the roots, and those that only a snapshot has read, as in a callback. */
function getReadNodes(context: StageContext): Set<StagedNode> {
  const { readNames } = context.eventLog;
  const snapshotNodes = [...context.nodes.byIdentity.values()].filter(
    ({ name, family = name, isAsync }) => isAsync || readNames.has(name) || readNames.has(family),
  );
  return new Set([...listUsedNodes(context).map(([, node]) => node), ...snapshotNodes]);
}

/** Returns the targets that `stage` has used so far, sorted by name. */
export function findTargets(stage: Stage, caller: string): CheckTarget[] {
  const context = getStageContext(stage, caller);
  const infos = new Map(
    createInspector(stage)
      .nodes()
      .map((info) => [info.name, info]),
  );
  const targets = new Map<string, CheckTarget>();
  for (const node of getReadNodes(context)) {
    const { name, family } = node;
    const { loadable, isFake, isGenerated } = infos.get(name) ?? {};
    // A client's methods load and fail, not the client itself.
    const asynchrony = isFake ? undefined : getAsynchrony(context, node);
    if (!asynchrony) continue;
    // Without a token the app shows its sign-in page, and not this one.
    if (isGenerated && !asynchrony.canBePending && TOKEN_NAME.test(name)) continue;
    const { param, default: defaultValue } = node.original;
    const isGeneratedInput = isGenerated && defaultValue instanceof PendingResult;
    const hasEntry = [name, family].some((key) => key && context.mocks.entries.findTopEntry(key));
    const generatedNode = isGenerated && !hasEntry ? node.outer.node : undefined;
    targets.set(name, {
      name,
      family,
      param,
      loadable,
      generatedNode,
      isGeneratedInput,
      ...asynchrony,
    });
  }
  for (const { name: fullName, method, request, loadable, blocked } of infos.values()) {
    if (!method?.calls) continue;
    const name = blocked ? fullName.replace(LONG_QUERY_VALUE, '=*') : fullName;
    targets.set(name, {
      name,
      loadable,
      canBePending: true,
      isRequest: !!request,
      isBlocked: !!blocked,
    });
  }
  // Not at module level, because the first collator of a process takes about 15 ms to create.
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...targets.values()].sort((a, b) => compare(a.name, b.name));
}
