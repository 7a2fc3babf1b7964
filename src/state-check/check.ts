import { getGlobalSingleton, noop } from '../core';
import { addMessagePrefix } from '../fixtures';
import { getPendingTypes } from '../generator';
import { describeCrash, findBaselineCrash, getComponentName, isMissingEntryError } from './crashes';
import { FindingCollector } from './findings';
import type { CheckHost } from './render-attempt';
import { createExclusion, getExclusions } from './selection';
import type { Check, CheckSettings, StateResult, Variant } from './types';
import { DEFAULT_TIMEOUT_MS, VariantRenderer } from './variant-renderer';
import type { Variants } from './variants';
import { classifyAttempt, getBoundaryKind } from './verdict';

/** A variant that takes longer than this to settle is deferred until the others have a verdict. */
const FIRST_PASS_TIMEOUT_MS = 250;

const queue = getGlobalSingleton('checks', { last: Promise.resolve() as Promise<unknown> });

/** Serializes checks, because a render attempt takes over the document and the console. */
function runExclusively<Result>(task: () => Promise<Result>): Promise<Result> {
  const result = queue.last.then(task);
  queue.last = result.catch(noop);
  return result;
}

/** Renders the page once, hidden, and returns its variants, including those of every family member. */
export const findVariants = (host: CheckHost, settings: CheckSettings): Promise<Variants> =>
  runExclusively(
    async () => (await VariantRenderer.renderBaseline(host, settings, 'all')).variants,
  );

/** Collects the results of one check. */
class CheckRun {
  readonly check: Check;
  private readonly collector = new FindingCollector();

  constructor(
    private readonly renderer: VariantRenderer,
    private readonly settings: CheckSettings,
  ) {
    const variants = renderer.variants.list();
    const leftOut = getExclusions(variants, settings);
    const { hasTargets } = renderer.variants;
    this.check = { hasTargets, variants, results: [], findings: this.collector.findings, leftOut };
  }

  async run(): Promise<Check> {
    const { check, renderer } = this;
    const { signal, onProgress, timeout = DEFAULT_TIMEOUT_MS } = this.settings;
    const excludedIds = new Set(check.leftOut.map(({ id }) => id));
    const remaining = new Set(check.variants.filter(({ id }) => !excludedIds.has(id)));
    onProgress?.(check);
    // Before any variant runs, because the app may keep a variant's data in module state.
    if (remaining.size > 0) await renderer.baseline.page.collectSamples();

    for (const isFirstPass of timeout > FIRST_PASS_TIMEOUT_MS ? [true, false] : [false]) {
      for (const variant of remaining) {
        if (signal?.aborted) break;
        if (isFirstPass && !(await renderer.trySettle(variant, FIRST_PASS_TIMEOUT_MS))) continue;
        if (await this.checkVariant(variant)) remaining.delete(variant);
        onProgress?.(check);
      }
    }
    for (const variant of remaining) {
      check.leftOut.push(createExclusion(variant, 'cancelled', 'The check was cancelled.'));
    }
    const indices = new Map(check.variants.map(({ id }, index) => [id, index]));
    check.results.sort((a, b) => indices.get(a.id)! - indices.get(b.id)!);
    return check;
  }

  /** Resolves to `false` if the check was cancelled meanwhile, which invalidates the render. */
  private async checkVariant(variant: Variant): Promise<boolean> {
    const { check, renderer } = this;
    const baseline = renderer.baseline.result;
    const attempt = await renderer.render(variant);
    const classification = attempt && (await classifyAttempt(variant, attempt, renderer));
    const isImpossible =
      classification?.findingKey && (await renderer.isImpossibleFailure(variant));
    if (this.settings.signal?.aborted) return false;

    if (isImpossible) {
      check.variants.splice(check.variants.indexOf(variant), 1);
    } else if (!attempt || !classification) {
      const reason =
        `The page also crashes on generated data of the default size for ${variant.target}. ` +
        'Add hints with generate: { values }, or with @example in its type.';
      check.leftOut.push(createExclusion(variant, 'data', reason));
    } else if (attempt.crash && isMissingEntryError(attempt.crash)) {
      const reason = `It needs another entry: ${describeCrash(attempt.crash)}`;
      check.leftOut.push(createExclusion(variant, 'data', reason));
    } else if (
      attempt.crash &&
      variant.state === 'loading' &&
      renderer.variants.isReferencedByProps(variant)
    ) {
      const reason =
        "The story crashes without the entities that its generated props refer to. A parent's story checks whether that can occur.";
      check.leftOut.push(createExclusion(variant, 'data', reason));
    } else {
      const { fixture, crash } = attempt;
      const { name, id } = variant;
      const boundary = getBoundaryKind(attempt.result, baseline);
      const result: StateResult = { name, id, fixture, verdict: classification.verdict };
      if (boundary) result.boundary = boundary;
      if (crash) {
        const { error, componentStack } = crash;
        Object.assign(result, { error, component: getComponentName(crash), componentStack });
      }
      check.results.push(result);
      const isInWrapper = baseline.hasStoryRendered && !attempt.result.hasStoryRendered;
      this.collector.addResult(result, classification, isInWrapper);
    }
    return true;
  }
}

/** Renders the page once to find the targets that it reads, and then once for each variant. */
export async function runCheck(host: CheckHost, settings: CheckSettings): Promise<Check> {
  await getPendingTypes();
  return runExclusively(async () => {
    const renderer = await VariantRenderer.renderBaseline(host, settings);
    const crash = findBaselineCrash(renderer.baseline.result);
    if (!crash) return new CheckRun(renderer, settings).run();
    const message =
      'checkStates: the baseline render threw before any variant was applied. ' +
      `Fix this error first: ${describeCrash(crash)}`;
    throw new Error(addMessagePrefix(message), { cause: crash.error });
  });
}
