import { ThrownResult } from '../../core';
import {
  createUsageError,
  findNearestName,
  formatMethodName,
  formatSuggestion,
  getMockDescriptor,
  quoteText,
} from '../../fixtures';
import { CallTarget } from '../mocks/call-target';
import { generateForNode } from '../mocks/generation';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';
import { recordCaller } from './callers';
import type { Members } from './members';
import { callRealClient } from './real-client';

/** The runtime state of one method of a fake. It outlives the client objects that expose it. */
export class FakeMethod extends CallTarget {
  constructor(
    context: StageContext,
    readonly node: StagedNode,
    readonly path: string,
  ) {
    super(context, formatMethodName(node.name, path));
  }

  call(args: unknown[], getMembers: () => Members): unknown {
    const { context, node, name, path } = this;
    const { byPath } = getMembers();
    const member = byPath.get(path);
    recordCaller(context, node);
    this.recordCall(member, args);
    if (!member) {
      const error = this.createMissingMethodError([...byPath.keys()]);
      this.setLatestResult(new ThrownResult(error));
      throw error;
    }
    const descriptor = getMockDescriptor(member.mockValue);
    if (descriptor.kind === 'field')
      return (descriptor.value as (...all: unknown[]) => unknown)(...args);
    return new Promise((resolve, reject) => {
      this.startCall(member, {
        args,
        generate: (generated) => generateForNode(context, node, generated, { name, args }),
        callReal: () => callRealClient(this, args),
        findMock: () => getMembers().byPath.get(path),
        onUnmocked: () => reject(this.createMissingMethodError([])),
        settle: (result) =>
          result instanceof ThrownResult ? reject(result.thrown) : resolve(result),
      });
    });
  }

  private createMissingMethodError(paths: string[]): Error {
    return createUsageError(
      `${quoteText(this.name)} was called, and the fake does not have it. ` +
        `Add ${this.path} to the fake() of ${quoteText(this.node.name)}, or mock it by that name.` +
        formatSuggestion(findNearestName(this.path, paths)),
    );
  }
}

export function getFakeMethod(context: StageContext, node: StagedNode, path: string): FakeMethod {
  const methods = (node.methods ??= new Map<string, FakeMethod>());
  if (!methods.has(path)) {
    methods.set(path, new FakeMethod(context, node, path));
    context.nodes.clients.add(node);
    context.eventLog.markChanged(formatMethodName(node.name, path));
  }
  return methods.get(path)!;
}
