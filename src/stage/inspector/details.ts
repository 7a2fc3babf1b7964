import { DefaultValue, resultToLoadable, ThrownResult } from '../../core';
import { getDefaultResult } from '../../core/staging';
import { real } from '../../fixtures';
import { getAlternatives } from './alternatives';
import type { NodeDetails } from './inspect-types';
import { matchesNode } from '../mocks/entry-stack';
import { peekLoadable } from '../nodes/peek-loadable';
import { findVisibleMethod } from '../fakes/method-info';
import { findSubscribedComponents } from './subscribed-components';
import { findUsedById } from './node-info';
import type { StageRoot } from '../roots/root-registry';
import type { StagedNode } from '../nodes/staged-node';
import { getNodeMockValue } from '../mocks/steps';
import { getRequestDetails } from '../requests/request-info';
import type { StageContext } from '../stage-context';

function getDeclaredDefault({ isAtom, original }: StagedNode): { result: unknown } | undefined {
  const result = getDefaultResult(original);
  return isAtom && !(result instanceof DefaultValue) ? { result } : undefined;
}

/** Returns the node's value without mocks and writes. */
function getBaseValue(
  context: StageContext,
  { store }: StageRoot,
  node: StagedNode,
): NodeDetails['baseValue'] {
  const stack = context.mocks.entries.getStack(node, false);
  const instance = stack && context.mocks.getStackInstance(node, stack);
  const known = instance?.replaces
    ? instance.constant
    : (node.initialValue ?? getDeclaredDefault(node));
  if (known) return known.result instanceof ThrownResult ? undefined : { value: known.result };
  const isUntouched =
    stack === context.mocks.entries.getStack(node) && !node.getMetadata(store)?.setBy;
  const loadable = isUntouched ? peekLoadable(store, node) : node.beforeMocks;
  return loadable?.state === 'hasValue' ? { value: loadable.contents } : undefined;
}

function getNodeDetails(context: StageContext, root: StageRoot, node: StagedNode): NodeDetails {
  const inherited = context.mocks.entries.getStack(node, false)?.entry;
  const declared = getDeclaredDefault(node);
  const entries = [node.name, node.family].flatMap((name) =>
    name === undefined ? [] : (context.mocks.entries.fixtures.get(name) ?? []),
  );
  const inheritedMockValue = inherited && getNodeMockValue(inherited, node);
  const hasDefault = declared && !(declared.result instanceof ThrownResult);
  const instance = context.mocks.getStateInstance(root.store, node);
  return {
    get components() {
      const nodeState = root.store.nodeStates.get(node.outer.identity);
      return nodeState ? findSubscribedComponents(nodeState) : [];
    },
    declared: declared && resultToLoadable(declared.result),
    inherited: inherited && {
      mockValue: inheritedMockValue,
      sourceLocation: inherited.sourceLocation,
    },
    mockValue: instance ? instance.mockValue : real(),
    get alternatives() {
      const others = entries
        .flatMap((entry) => [entry, ...(entry.overridden ?? [])])
        .filter((entry) => entry !== inherited && matchesNode(entry, node));
      return [
        ...(inherited ? getAlternatives(inheritedMockValue, inherited) : []),
        ...others.flatMap((entry) => getAlternatives(getNodeMockValue(entry, node), entry)),
        ...(hasDefault ? [{ from: 'default' as const, value: declared.result }] : []),
      ];
    },
    baseValue: getBaseValue(context, root, node),
  };
}

/** For a method, or for an entry whose node no root has used. */
function getEntryDetails(context: StageContext, name: string): NodeDetails | undefined {
  const visible = findVisibleMethod(context, name);
  const active = visible ? visible.member : context.mocks.entries.findTopEntry(name);
  if (!visible && !active) return undefined;
  const stack = visible && context.mocks.entries.getStack(visible.method.node, false);
  const instance = stack && context.mocks.getStackInstance(visible.method.node, stack);
  const [entry] = context.mocks.entries.fixtures.get(name)?.slice(-1) ?? [];
  const inherited = instance?.constant
    ? instance.members?.byPath.get(visible!.method.path)
    : entry && { mockValue: entry.mockValue, entry };
  const alternatives = inherited ? getAlternatives(inherited.mockValue, inherited.entry) : [];
  return {
    components: [],
    declared: undefined,
    inherited: inherited && {
      mockValue: inherited.mockValue,
      sourceLocation: inherited.entry.sourceLocation,
    },
    mockValue: active ? active.mockValue : real(),
    alternatives,
    baseValue: alternatives[0] && { value: alternatives[0].value },
  };
}

export function getDetails(context: StageContext, id: string): NodeDetails | undefined {
  const used = findUsedById(context, id);
  return used
    ? getNodeDetails(context, ...used)
    : (getRequestDetails(context, id) ?? getEntryDetails(context, id));
}
