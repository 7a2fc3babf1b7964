import { describeWrapperCatch, type Check, type Variant } from '../../../state-check';
import type { VariantCheckResult } from '../../protocol';
import { CommandError } from '../command-error';
import type { CheckStory } from '../stage-session';

/** Runs the state check for the panel, and stores the results of the latest run. */
export class VariantCheckResults {
  variants: readonly Variant[] = [];
  #byId = new Map<string, VariantCheckResult>();
  #running: AbortController | undefined;

  constructor(
    private readonly checkStory: CheckStory | undefined,
    private readonly onChange: () => void,
  ) {}

  getResult(id: string): VariantCheckResult | undefined {
    return this.#byId.get(id);
  }

  async runCheck(canReuse?: boolean): Promise<void> {
    if (!this.checkStory) throw new CommandError('This story cannot be checked.');
    this.cancelCheck();
    const { signal } = (this.#running = new AbortController());
    const handleProgress = (check: Check): void =>
      void (signal.aborted || this.#storeResults(check));
    try {
      handleProgress(await this.checkStory({ signal, canReuse, onProgress: handleProgress }));
    } catch (error) {
      if (!signal.aborted) this.cancelCheck();
      throw new CommandError((error as Error).message);
    }
  }

  /** Aborts the running check, keeping the verdicts received so far. */
  cancelCheck(): void {
    this.#running?.abort();
    for (const [id, { verdict }] of this.#byId) {
      if (verdict === 'waiting') this.#byId.set(id, { verdict: 'cancelled' });
    }
    this.onChange();
  }

  #storeResults({ variants, results, findings, leftOut }: Check): void {
    this.variants = variants;
    this.#byId = new Map(variants.map(({ id }) => [id, { verdict: 'waiting' }]));
    for (const { id, reason } of leftOut) {
      this.#byId.set(id, { verdict: 'left out', detail: reason });
    }
    for (const { id, verdict, boundary } of results) {
      const detail = boundary === 'wrapper' ? describeWrapperCatch(id) : undefined;
      this.#byId.set(id, { verdict, detail });
    }
    for (const [findingIndex, { verdict, description, results }] of findings.entries()) {
      for (const { id } of results)
        this.#byId.set(id, { verdict, detail: description, findingIndex });
    }
    this.onChange();
  }
}
