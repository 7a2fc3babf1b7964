import { collectEntries, createFixture, type Pair } from '../fixtures';
import { findCrash, isSameError } from './crashes';
import { canRecoverFromFailedRequests } from './failure-probe';
import { SampledPage } from './page-comparison';
import { renderAttempt, type AttemptOptions, type CheckHost } from './render-attempt';
import { SIZE_STATES, type CheckSettings, type SizeState, type State, type Variant } from './types';
import { Variants } from './variants';
import type { Attempt, References } from './verdict';

export const DEFAULT_TIMEOUT_MS = 2000;

async function createAttempt(
  host: CheckHost,
  name: string,
  entries: readonly Pair[],
  options: AttemptOptions,
): Promise<Attempt> {
  const fixture = createFixture(name, collectEntries([host.fixtures, entries]));
  // A story's decorators add their fixtures to `host.fixtures` during the baseline render.
  const getFixtures = (): CheckHost['fixtures'] => (entries.length ? fixture : host.fixtures);
  const result = await renderAttempt(host, getFixtures(), options);
  const repeatOptions: AttemptOptions = {
    ...options,
    ignoredPendingNames: result.pendingNames ?? options.ignoredPendingNames,
    shouldAwaitFallbacks: options.shouldAwaitFallbacks && !result.hasOtherFallback,
    inspectStage: undefined,
  };
  const renderAgain = async (): Promise<typeof result.page> =>
    (await renderAttempt(host, getFixtures(), repeatOptions)).page;
  return { fixture, result, page: new SampledPage(result.page, result.usesRandom, renderAgain) };
}

/** Renders the variants of one page, each at most once. */
export class VariantRenderer implements References {
  private readonly attempts = new Map<string, Attempt | undefined>();
  private emptyWrapper: Promise<Attempt> | undefined;

  private constructor(
    private readonly host: CheckHost,
    private readonly settings: CheckSettings,
    readonly baseline: Attempt,
    readonly variants: Variants,
  ) {}

  /** Renders the page with its own fixtures, to find the targets that it reads. */
  static async renderBaseline(
    host: CheckHost,
    settings: CheckSettings,
    members?: 'all',
  ): Promise<VariantRenderer> {
    let variants!: Variants;
    const baseline = await createAttempt(host, 'baseline', [], {
      timeoutMs: settings.timeout ?? DEFAULT_TIMEOUT_MS,
      signal: settings.signal,
      ignoredPendingNames: [],
      shouldAwaitFallbacks: true,
      inspectStage: (stage) =>
        void (variants = new Variants(stage, settings.error, members, host.generatedProps)),
    });
    return new VariantRenderer(host, settings, baseline, variants);
  }

  /** Whether `variant` settles within `timeoutMs`. If it does, `render` reuses that attempt. */
  async trySettle(variant: Variant, timeoutMs: number): Promise<boolean> {
    this.reuseFamilyAttempt(variant);
    if (this.attempts.has(variant.id)) return true;
    const attempt = await this.renderEntries(variant, variant.entries, { timeoutMs });
    const { pendingNames, hasOtherFallback } = attempt.result;
    const isSlow = pendingNames || (hasOtherFallback && this.shouldAwaitFallbacks(variant));
    if (isSlow && !attempt.crash) return false;
    await this.storeAttempt(variant, attempt);
    return true;
  }

  /** Resolves to `undefined` for a size variant if no generated data suits the app. */
  async render(variant: Variant): Promise<Attempt | undefined> {
    if (!this.attempts.has(variant.id)) {
      await this.storeAttempt(variant, await this.renderEntries(variant, variant.entries));
    }
    return this.attempts.get(variant.id);
  }

  /** Whether `variant` injects an error that its target's real getter would have caught. */
  async isImpossibleFailure(variant: Variant): Promise<boolean> {
    if (variant.state !== 'failed') return false;
    const { host, variants } = this;
    const nodes = variants.getGeneratedNodes(variant);
    return canRecoverFromFailedRequests(host, nodes, variants.getClientNames(), this.getOptions());
  }

  async getSibling({ target }: Variant, state: State): Promise<Attempt | undefined> {
    const sibling = this.variants.find(target, state);
    const attempt = sibling && (await this.render(sibling));
    return attempt?.crash ? undefined : attempt;
  }

  async getEmptyWrapper(): Promise<Attempt | undefined> {
    if (!this.host.hasWrapper) return undefined;
    const options = { ...this.getOptions(), omitsStory: true };
    return (this.emptyWrapper ??= createAttempt(this.host, 'wrapper', [], options));
  }

  private reuseFamilyAttempt(variant: Variant): void {
    const familyVariant = this.variants.findFamilyVariant(variant);
    const attempt = familyVariant && this.attempts.get(familyVariant.id);
    if (!attempt) return;
    const fixture = createFixture(variant.name, collectEntries([attempt.fixture, variant.entries]));
    this.attempts.set(variant.id, { ...attempt, fixture });
  }

  private async storeAttempt(variant: Variant, attempt: Attempt): Promise<void> {
    const { id, state } = variant;
    const size = attempt.crash && SIZE_STATES.find((candidate) => candidate === state);
    this.attempts.set(id, size ? await this.isolateSize(variant, size, attempt) : attempt);
  }

  /**
   * If generated data of the default size crashes in the same way, the cause is not `size` but a
   * mismatch with hand-written data. The variant is then retried with every typed target generated.
   */
  private async isolateSize(
    variant: Variant,
    size: SizeState,
    first: Attempt,
  ): Promise<Attempt | undefined> {
    for (const others of ['as given', 'generated'] as const) {
      const renderSize = (candidate: SizeState | 'some'): Promise<Attempt> =>
        this.renderEntries(variant, this.variants.getResizedEntries(variant, candidate, others));
      const attempt = others === 'as given' ? first : await renderSize(size);
      if (!attempt.crash) return attempt;
      const control = await renderSize('some');
      if (!control.crash || !isSameError(control.crash, attempt.crash)) return attempt;
    }
    return undefined;
  }

  private shouldAwaitFallbacks(variant?: Variant): boolean {
    return variant?.state !== 'loading' && !this.baseline.result.hasOtherFallback;
  }

  private getOptions(variant?: Variant): AttemptOptions {
    return {
      timeoutMs: this.settings.timeout ?? DEFAULT_TIMEOUT_MS,
      signal: this.settings.signal,
      ignoredPendingNames: this.baseline.result.pendingNames ?? [],
      shouldAwaitFallbacks: this.shouldAwaitFallbacks(variant),
    };
  }

  private async renderEntries(
    variant: Variant,
    entries: readonly Pair[],
    overrides?: Partial<AttemptOptions>,
  ): Promise<Attempt> {
    const options = { ...this.getOptions(variant), ...overrides };
    const attempt = await createAttempt(this.host, variant.name, entries, options);
    return { ...attempt, crash: findCrash(variant, attempt.result, this.baseline.result) };
  }
}
