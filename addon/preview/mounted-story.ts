import { createInspector, type Inspector, type Stage } from '../../src/stage';
import { isDeepEqual, type Fixtures } from '../../src/fixtures';
import type { CheckStory } from '../../src/devtools/backend';
import { ArgSync } from './args/sync-args';
import type { Check, CheckReport } from '../../src/state-check';
import { describeFailure, type Failure } from './boundary/failure';
import { ErrorRecovery } from './boundary/recovery';
import { createStoryBackend, type StoryBackend } from './story-backend';
import { registerStory } from './mounted-stories';
import { describeBaseStory } from './base-story';
import { checkStory, createStoryReport } from './state-check/check-story';
import { getSelectedVariant } from './state-check/selected-variant';
import { canSetArgs, isInCanvas, isPortable, type StoryContext } from './story-context';
import type { StoryFixtures } from './story-fixtures';

const mountedStoriesByStage = new WeakMap<Stage, MountedStory>();

/** One mount of a story, which connects its stage to the args, the panel and the play function. */
export class MountedStory {
  readonly inspector: Inspector;
  readonly recovery: ErrorRecovery;
  private readonly backend: StoryBackend | undefined;
  private readonly argSync: ArgSync;
  private fixturesChanged = false;
  private lastCheck: { inputs: unknown[]; check: Check } | undefined;
  private latestContext: StoryContext;

  /** Returns one instance per `stage`, however often React renders before it commits. */
  static getOrCreate(stage: Stage, context: StoryContext, fixtures: StoryFixtures): MountedStory {
    const mounted = mountedStoriesByStage.get(stage) ?? new MountedStory(stage, context, fixtures);
    mountedStoriesByStage.set(stage, mounted);
    return mounted;
  }

  private constructor(
    readonly stage: Stage,
    /** The context of the first render. Only its `args` become stale. */
    readonly context: StoryContext,
    private readonly fixtures: StoryFixtures,
  ) {
    this.inspector = createInspector(stage);
    this.recovery = new ErrorRecovery(this.inspector);
    this.latestContext = context;
    this.argSync = new ArgSync(this.inspector, fixtures, context);
    if (isInCanvas(context)) {
      const base = describeBaseStory(context, fixtures);
      this.backend = createStoryBackend(stage, {
        storyId: context.id,
        // Storybook keeps the signal when a global, such as the variant, changes.
        runId: context.abortSignal,
        hasStartScript: base.hasPlay,
        controls: canSetArgs(context) ? this.argSync : undefined,
        base,
        check: this.check,
      });
    }
  }

  /** Returns the disconnect function. */
  connect(): () => void {
    const cleanups = [
      registerStory(this),
      this.backend?.connect(),
      canSetArgs(this.context) ? this.argSync.connect() : undefined,
    ];
    return () => cleanups.forEach((cleanup) => cleanup?.());
  }

  applyArgs(context: StoryContext): void {
    this.latestContext = context;
    if (this.argSync.applyArgs(context, this.stage, this.backend?.recordArgChange)) this.edited();
  }

  /** Adds the fixtures of an inner decorator, before its children render. */
  addLayer(depth: number, layer: Fixtures): void {
    if (this.fixtures.hasLayer(depth) || !this.fixtures.setLayer(depth, layer)) return;
    const edits = this.inspector.mocks();
    this.inspector.setFixtures(this.fixtures.resolve());
    // A new entry removes the mock on its target, but a link's edits must take precedence.
    for (const [name, mockValue] of edits) this.stage.mock(name, mockValue);
  }

  updateLayer(depth: number, layer: Fixtures): void {
    if (!this.fixtures.setLayer(depth, layer)) return;
    this.inspector.setFixtures(this.fixtures.resolve());
    this.edited();
  }

  readonly check: CheckStory = async ({ canReuse, ...settings }) => {
    const context = this.latestContext;
    const inputs = [context.args, context.globals];
    if (canReuse && isDeepEqual(this.lastCheck?.inputs, inputs)) return this.lastCheck!.check;
    const check = await checkStory(context, this.fixtures.layers, settings);
    if (!settings.signal?.aborted) this.lastCheck = { inputs, check };
    return check;
  };

  readonly checkToReport = async (signal?: AbortSignal): Promise<CheckReport> =>
    createStoryReport(this.latestContext, await this.check({ signal }));

  readonly explainError = (error: unknown): Failure | undefined => {
    const edited =
      this.fixturesChanged ||
      !!getSelectedVariant(this.context) ||
      this.inspector.mocks().length > 0;
    return describeFailure(this.inspector, error, edited && !isPortable(this.context));
  };

  private edited(): void {
    this.fixturesChanged = true;
    this.recovery.handleEdit();
  }
}
