// A `failed` variant throws in place of a getter. That cannot occur in an app whose API client
// catches a failed request and returns a value, which only running the getter reveals.

import { createElement, type ReactElement } from 'react';
import type { AnyNode } from '../core';
import { failed, isRequestName, real, type Pair } from '../fixtures';
import { useRecoilValueLoadable } from '../index';
import { StageProvider, type Stage } from '../stage';
import { renderAttempt, type AttemptOptions, type CheckHost } from './render-attempt';

const FAILED_METHODS = ['GET', 'POST'];

/** Each node is probed once, because its getter may have side effects, such as showing a toast. */
const results = new WeakMap<AnyNode, boolean>();

function NodeReader({ node }: { node: AnyNode }): null {
  useRecoilValueLoadable(node);
  return null;
}

async function probeNode(
  host: CheckHost,
  node: AnyNode,
  clientNames: readonly string[],
  options: AttemptOptions,
): Promise<boolean> {
  const entries: Pair[] = [
    ...clientNames.map((name): Pair => [name, real()]),
    [node, real()],
    ...FAILED_METHODS.map((method): Pair => [`${method} /*`, failed()]),
  ];
  const renderReader = (stage: Stage): ReactElement =>
    createElement(StageProvider, { stage }, createElement(NodeReader, { node }));
  let hasRecovered = false;
  function inspectStage(stage: Stage): void {
    const hasRequested = stage.calls.some(({ name }) => isRequestName(name));
    hasRecovered = hasRequested && stage.getLoadable(node).state === 'hasValue';
  }
  await renderAttempt({ ...host, render: renderReader }, [host.fixtures, entries], {
    ...options,
    inspectStage,
  });
  return hasRecovered;
}

/**
 * Whether each of `nodes` sends a request, and has a value although that fails. `clientNames` are the
 * generated nodes through which they may send it, such as a generic `apiGet(url)`.
 */
export async function canRecoverFromFailedRequests(
  host: CheckHost,
  nodes: readonly AnyNode[],
  clientNames: readonly string[],
  options: AttemptOptions,
): Promise<boolean> {
  if (host.options.network !== 'block') return false;
  for (const node of nodes) {
    if (!results.has(node)) results.set(node, await probeNode(host, node, clientNames, options));
    if (!results.get(node)) return false;
  }
  return nodes.length > 0;
}
