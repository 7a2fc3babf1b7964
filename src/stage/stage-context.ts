import { createRoot, type Store } from '../core';
import { getEvaluationPath } from '../core/staging';
import type { Fixture } from '../fixtures';
import { captureStage } from './capture-stage';
import { StageEventLog } from './inspector/stage-event-log';
import { markRootChanged } from './inspector/node-changes';
import { Lifecycle } from './lifecycle/lifecycle';
import { PageActivation } from './lifecycle/page-activation';
import { Scheduler, type WrapUpdate } from './lifecycle/scheduler';
import type { EntriesByName } from './mocks/entry-set';
import { MockRegistry } from './mocks/mock-registry';
import { RequestRegistry } from './requests/request-registry';
import { StageNetwork } from './requests/stage-network';
import { NodeRegistry, type StagedNode } from './nodes/staged-node';
import { RootRegistry } from './roots/root-registry';
import { createStageScope } from './scope';
import type { InternalOptions } from './stage-types';
import { isolateStorage } from './storage/isolate-storage';

/** The parts of one stage. The functions in this directory take it as their first parameter. */
export class StageContext {
  readonly nodes = new NodeRegistry();
  readonly roots = new RootRegistry((root) => markRootChanged(this, root));
  readonly eventLog = new StageEventLog();
  readonly mocks: MockRegistry;
  readonly scheduler: Scheduler;
  readonly lifecycle: Lifecycle;
  readonly activation: PageActivation;
  readonly network: StageNetwork;
  readonly requests = new RequestRegistry(this);

  constructor(
    fixtures: EntriesByName,
    readonly options: InternalOptions,
    wrapUpdate?: WrapUpdate,
  ) {
    this.mocks = new MockRegistry(this, fixtures);
    this.lifecycle = new Lifecycle(this);
    this.scheduler = new Scheduler(this.lifecycle, wrapUpdate);
    this.activation = new PageActivation(this);
    this.activation.add(() => this.mocks.isolator.markMounted());
    isolateStorage(this);
    this.network = new StageNetwork(this);
    this.roots.setOwn(createRoot(createStageScope(this)));
    this.lifecycle.start();
  }

  /** The store that the stage's methods read and write. */
  get store(): Store {
    return this.roots.main.store;
  }

  /** A method, so that `captureFixture` does not import the stage's code. */
  captureStore(store: Store, name: string | undefined): Fixture {
    return captureStage(this, name, { stores: [store] });
  }

  /** Returns the node of this stage whose getter, effect or default is running synchronously. */
  getRunningNode(): StagedNode | undefined {
    const [nodeState] = getEvaluationPath().slice(-1);
    const isOwn = nodeState?.store.scope === this.roots.own.store.scope;
    return this.nodes.starting ?? (isOwn ? this.nodes.findByState(nodeState) : undefined);
  }
}
