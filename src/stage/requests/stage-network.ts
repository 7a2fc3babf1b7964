import { parseRequestUrl } from '../../fixtures';
import {
  activatePolicy,
  installInterceptors,
  runAsRequester,
  type BlockedRequest,
  type NetworkPolicy,
  type RequestData,
  type ResponseData,
} from '../../network';
import type { StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';
import { findGeneratedMock } from './generated-responses';
import { getRequestMocks, hasRequestMock } from './request-entries';

/** Applies a stage's `network` option and request entries to the requests that it is responsible for. */
export class StageNetwork implements NetworkPolicy {
  readonly label: string;
  readonly allow: NetworkPolicy['allow'];
  readonly hidesExplanation: boolean;
  /** Whether an option asks for the block, which then holds for the whole page in any stage. */
  readonly isExplicitBlock: boolean;
  private isPageWide = false;

  constructor(private readonly context: StageContext) {
    const { network = 'block', label = 'a stage', unmocked } = context.options;
    this.label = label;
    this.allow = network === 'allow' ? 'all' : network === 'block' ? [] : [...network.allow];
    this.isExplicitBlock =
      network !== 'allow' && (!!context.options.network || unmocked === 'generate');
    this.hidesExplanation = unmocked === 'generate';
    context.activation.add(() => this.activate());
    if (!context.options.activation) this.update();
  }

  /** An explicit block or a request entry makes a bare stage page-wide until it is disposed. */
  update(): void {
    const { options, mocks, lifecycle } = this.context;
    const hasRequestEntries = getRequestMocks(mocks.entries).length > 0;
    installInterceptors(hasRequestEntries);

    if (
      this.isPageWide ||
      options.activation ||
      lifecycle.isClosed ||
      !(hasRequestEntries || this.isExplicitBlock)
    )
      return;
    this.isPageWide = true;
    lifecycle.closeListeners.add(this.activate());
  }

  /** Attributes the requests that `callback` makes to `node`. */
  runAsNode<Returned>(node: StagedNode | undefined, callback: () => Returned): Returned {
    return runAsRequester({ policy: this, nodeName: node?.name }, callback);
  }

  mayRespond(method: string, url: string, isBlocked: boolean): boolean {
    const { context } = this;
    const parsedUrl = parseRequestUrl(url);
    return (
      hasRequestMock(context.mocks.entries, method, parsedUrl) ||
      (isBlocked && !!findGeneratedMock(context, method, parsedUrl))
    );
  }

  beginTask(name: string): () => void {
    return this.context.scheduler.tasks.begin(name);
  }

  respondFromEntry(
    request: RequestData,
    nodeName?: string,
  ): Promise<ResponseData | undefined> | undefined {
    return this.context.requests.respondFromEntry(request, nodeName);
  }

  generateResponse(
    request: RequestData,
    nodeName?: string,
  ): Promise<ResponseData | undefined> | undefined {
    return this.context.requests.generateResponse(request, nodeName);
  }

  onAllowed(request: RequestData, nodeName?: string): void {
    this.context.requests.recordUnmocked(request, nodeName);
  }

  onBlocked(blocked: BlockedRequest, request: RequestData): void {
    this.context.eventLog.recordBlocked(blocked);
    this.context.requests.recordUnmocked(request, blocked.name, true);
  }

  private activate(): () => void {
    installInterceptors(getRequestMocks(this.context.mocks.entries).length > 0);
    return activatePolicy(this);
  }
}
