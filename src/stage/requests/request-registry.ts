import { ThrownResult, type Result } from '../../core';
import {
  getRequestName,
  getRequestPattern,
  markStageError,
  withLayer,
  type Entry,
  type ResponseFields,
} from '../../fixtures';
import type { RequestData, ResponseData } from '../../network';
import { MockedResponse } from '../mocks/call-evaluator';
import { CallTarget, type CallMock } from '../mocks/call-target';
import type { StageContext } from '../stage-context';
import { findGeneratedMock, generateForRequest } from './generated-responses';
import { createRequestInfo, parseRequest, type ParsedRequest } from './parsed-request';
import type { StagedNode } from '../nodes/staged-node';
import { Refetcher, type RequestRecord } from './refetcher';
import { getRequestMocks } from './request-entries';
import { toResponseData } from './response-data';
import { StoredResponses } from './stored-responses';

/** An app that polls with a timestamp would otherwise add rows without limit. */
const MAX_UNMOCKED_TARGET_COUNT = 500;

/** The result of `real()`: the request continues as if it had no entry. */
const PASS_THROUGH = Symbol('pass through');
/** The result of a suspended call whose request now has another entry, or none. */
const REROUTE = Symbol('reroute');

export class RequestState extends CallTarget {
  blockedCount = 0;
  /** Whether its latest response was generated without an entry. */
  isGenerated = false;
}

/** The requests of one stage: it answers those that have an entry, and records the others. */
export class RequestRegistry {
  readonly targets = new Map<string, RequestState>();
  readonly refetcher: Refetcher;
  readonly storedResponses = new StoredResponses();
  private readonly pendingRecords = new Set<RequestRecord>();
  private nextMockLayer = 2 ** 40;

  constructor(private readonly context: StageContext) {
    this.refetcher = new Refetcher(context, (request) => this.findMock(request));
  }

  get hasSuspendedCalls(): boolean {
    return [...this.targets.values()].some(({ suspendedCalls }) => suspendedCalls.size > 0);
  }

  /** Whether `node` may be waiting for a request that `loading()` has suspended. */
  isAwaitingSuspendedCall(node: StagedNode | undefined): boolean {
    return [...this.pendingRecords].some(
      ({ nodes, mock }) =>
        nodes.includes(node!) && !!this.targets.get(mock?.entry.name ?? '')?.suspendedCalls.size,
    );
  }

  /** Ranks the mock of a request above all fixtures and earlier mocks. */
  withMockLayer(entry: Entry): Entry {
    return withLayer(entry, this.nextMockLayer++);
  }

  /** Resets the request called `name`, or all requests. */
  resetSequences(name: string | undefined): void {
    for (const target of this.targets.values())
      if (name === undefined || name === target.name) target.resetSequence();
  }

  getTarget(name: string): RequestState {
    if (!this.targets.has(name)) this.targets.set(name, new RequestState(this.context, name));
    return this.targets.get(name)!;
  }

  findMock({ method, parsedUrl, parsedBody }: ParsedRequest): CallMock | undefined {
    return getRequestMocks(this.context.mocks.entries).find(({ entry }) =>
      getRequestPattern(entry.name).match(method, parsedUrl, parsedBody),
    );
  }

  /** Returns `undefined`, or resolves to it, if the request is to be passed on. */
  respondFromEntry(
    data: RequestData,
    nodeName?: string,
  ): Promise<ResponseData | undefined> | undefined {
    const request = parseRequest(data);
    const mock = this.findMock(request);
    if (!mock) return undefined;
    for (const node of nodeName ? this.context.nodes.findByName(nodeName) : [])
      node.callsFake = true;
    return this.respond(request, mock, nodeName);
  }

  generateResponse(
    data: RequestData,
    nodeName?: string,
  ): Promise<ResponseData | undefined> | undefined {
    const request = parseRequest(data);
    const mock = findGeneratedMock(this.context, request.method, request.parsedUrl);
    if (!mock) return undefined;
    this.getTarget(mock.entry.name).isGenerated = true;
    return this.respond(request, mock, nodeName);
  }

  /** Gives a request that no entry answered a row, from which it can be mocked. */
  recordUnmocked(data: RequestData, nodeName: string | undefined, isBlocked = false): void {
    // A WebSocket has no value that a row could edit.
    if (/^wss?:/.test(data.url)) return;
    const request = parseRequest(data);
    const mock = this.findMock(request);
    this.refetcher.recordRequest(request, mock, nodeName);
    const name = mock?.entry.name ?? getRequestName(data.method, data.url, data.body);
    if (!this.targets.has(name) && this.targets.size >= MAX_UNMOCKED_TARGET_COUNT) return;
    const target = this.getTarget(name);
    if (!mock) target.calls++;
    this.context.eventLog.markChanged(name);
    if (!isBlocked) return;
    target.blockedCount++;
    target.setLatestResult(new ThrownResult(markStageError(new TypeError('Blocked'))));
  }

  /** Shows the network's response in the row of the unmocked request `name`, so that it can be edited. */
  recordRealResponse(name: string, fields: ResponseFields): void {
    const target = this.targets.get(name);
    target?.setCurrentMock(undefined);
    target?.setLatestResult(new MockedResponse(fields));
  }

  /** Called after the entries called `names` have changed. */
  applyEntryChange(names: readonly string[]): void {
    for (const name of names) this.targets.get(name)?.resetSequence();
    for (const target of this.targets.values()) target.retrySuspendedCalls();
    this.refetcher.refetchChangedRequests();
  }

  private async respond(
    request: ParsedRequest,
    mock: CallMock,
    nodeName?: string,
  ): Promise<ResponseData | undefined> {
    const { name } = mock.entry;
    const { method, parsedUrl, parsedBody } = request;
    const target = this.getTarget(name);
    const info = createRequestInfo(
      request,
      getRequestPattern(name).match(method, parsedUrl, parsedBody)!,
    );
    const record = this.refetcher.recordRequest(request, this.findMock(request), nodeName);
    target.recordCall(mock, [info]);
    this.pendingRecords.add(record);
    const result = await new Promise<Result>((settle) =>
      target.startCall(mock, {
        args: [info],
        generate: (descriptor) => generateForRequest(this.context, info, descriptor),
        callReal: () => Promise.resolve(PASS_THROUGH),
        findMock: () => {
          // The suspended call gets the new mock, so the app need not repeat the request.
          const current = (record.mock = this.findMock(request));
          return current?.entry.name === name ? current : undefined;
        },
        onUnmocked: () => settle(REROUTE),
        settle,
      }),
    );
    this.pendingRecords.delete(record);
    if (result === REROUTE) return this.respondFromEntry(request, nodeName);
    if (result instanceof MockedResponse) this.storedResponses.recordDelivery(result.init);
    return result === PASS_THROUGH ? undefined : toResponseData(result, method);
  }
}

export const isPassThrough = (result: unknown): boolean => result === PASS_THROUGH;
