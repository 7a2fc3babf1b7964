import { refreshNode } from '../../core';
import { restartEffects } from '../../core/staging';
import { isSameMock, type CallMock } from '../mocks/call-target';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';
import { isReadRequest, type ParsedRequest } from './parsed-request';

const MAX_RECORD_COUNT = 1000;
const USER_EVENT = /^(click|submit|change|input|key|pointer|mouse|touch)/;

// Captured before a test can install fake timers.
const { setTimeout: setRealTimeout } = globalThis;

/** A request that the page has made, and whose response it may still show. */
export interface RequestRecord {
  readonly request: ParsedRequest;
  mock: CallMock | undefined;
  /** The node that made the request or, if that is unknown, the nodes that were pending. */
  readonly nodes: readonly StagedNode[];
  readonly isFromNode: boolean;
  /** A request from an event handler would not be repeated by a remount. */
  readonly isFromEvent: boolean;
}

/** The cache of a data-fetching library. */
export interface QueryCache {
  /** Removes the data, and repeats the requests of the mounted components. */
  refetch(): unknown;
  /** Removes the data of a stage that was created at `startTime`, once its tree is unmounted. */
  clear(startTime: number): unknown;
}

/** A mounted tree that shows the stage. */
export interface RefetchableTree {
  /** Clears the caches of the data-fetching libraries in the tree. Returns whether it found any. */
  resetQueryCaches(): boolean;
  remount(): void;
}

/** Makes the page repeat the requests whose mock has changed. */
export class Refetcher {
  readonly trees = new Set<RefetchableTree>();
  /** The query caches of the tree that was last hidden or removed. */
  usedCaches: QueryCache[] = [];
  private readonly createdAt = Date.now();
  private readonly records = new Map<string, RequestRecord>();

  constructor(
    private readonly context: StageContext,
    private readonly findMock: (request: ParsedRequest) => CallMock | undefined,
  ) {}

  /** Whether a mock has answered a request or a method call, whose result a client may cache. */
  get hasMockedData(): boolean {
    return this.context.eventLog.calls.latest.length > 0;
  }

  /** Keeps the mocked data from a later story or test that shares a query client. */
  clearUsedCaches(): void {
    for (const cache of this.usedCaches.splice(0)) cache.clear(this.createdAt);
  }

  recordRequest(
    request: ParsedRequest,
    mock: CallMock | undefined,
    nodeName: string | undefined,
  ): RequestRecord {
    const { method, url, body } = request;
    const key = JSON.stringify([method, url, typeof body === 'string' ? body : '', nodeName]);
    const isFromEvent = USER_EVENT.test(globalThis.window?.event?.type ?? '');
    const record = {
      request,
      mock,
      nodes: this.findRequestingNodes(nodeName),
      isFromNode: !!nodeName,
      isFromEvent,
    };
    // The page keeps showing the response to an earlier, identical request from an effect.
    record.isFromEvent &&= this.records.get(key)?.isFromEvent ?? true;
    if (this.records.size >= MAX_RECORD_COUNT)
      this.records.delete(this.records.keys().next().value!);
    this.records.set(key, record);
    return record;
  }

  refetchChangedRequests(): void {
    const changed = [...this.records].filter(
      ([, { request, mock }]) => !isSameMock(mock, this.findMock(request)),
    );
    for (const [key] of changed) this.records.delete(key);
    // A selector only reads, whatever its method is. Elsewhere a POST may be a mutation.
    const nodes = changed.flatMap(([, { request, nodes, isFromNode }]) =>
      nodes.filter((node) => isReadRequest(request) || (isFromNode && !node.isAtom)),
    );
    for (const node of new Set(nodes)) this.rerunNode(node);

    const reads = changed.filter(
      ([, { request, isFromNode }]) => !isFromNode && isReadRequest(request),
    );
    if (reads.length === 0) return;
    const hasCaches = [...this.trees].map((tree) => tree.resetQueryCaches()).includes(true);
    const remountUnlessRepeated = (): void => {
      if (reads.some(([key, { isFromEvent }]) => !isFromEvent && !this.records.has(key)))
        this.remountTrees();
    };
    if (!hasCaches && nodes.length === 0) return remountUnlessRepeated();
    // A remount loses component state, so it waits for the microtasks in which those refetch.
    const { scheduler } = this.context;
    const endTask = scheduler.tasks.begin(
      `${reads[0][1].request.method} ${reads[0][1].request.url}`,
    );
    setRealTimeout(() => {
      scheduler.runUpdate(remountUnlessRepeated);
      endTask();
    });
  }

  private findRequestingNodes(nodeName: string | undefined): readonly StagedNode[] {
    const { nodes, scheduler } = this.context;
    if (nodeName) return nodes.findByName(nodeName).filter(({ name }) => name === nodeName);
    // A browser cannot attribute a request that a getter makes after an `await`, as axios does.
    const pendingNodes = [...scheduler.pendingStates].flatMap(
      (nodeState) => nodes.findByState(nodeState) ?? [],
    );
    return pendingNodes.filter((node) => node.isAsync);
  }

  private rerunNode(node: StagedNode): void {
    for (const root of this.context.roots.getAttached()) {
      const nodeState = root.store.nodeStates.get(node.identity);
      if (!nodeState || this.context.mocks.getStateInstance(root.store, node)?.replaces) continue;
      if (node.isAtom) restartEffects(nodeState);
      else refreshNode(root.store, node.outer.node);
    }
  }

  private remountTrees(): void {
    if (this.trees.size === 0 || this.context.lifecycle.isClosed) return;
    this.context.roots.beginRootTransfer();
    for (const tree of this.trees) tree.remount();
  }
}
