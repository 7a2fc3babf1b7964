import type { Inspector, Stage } from '../../../stage';
import { Variants, type Variant as FoundVariant } from '../../../state-check';
import type { Pair } from '../../../fixtures';
import type { Report, Variant } from '../../protocol';
import type { Edits } from '../edits';
import type { Edit } from '../history/override';
import { CommandError } from '../command-error';
import type { VariantCheckResults } from './check-results';

/** "All loading" and "All failed" come first, so they are never cut off. */
const MAX_LISTED_COUNT = 500;

type Choice = Omit<Variant, 'active'> & { entries: () => readonly Pair[] };

/** Lists the story's variants, and applies one at a time as edits. */
export class VariantList {
  #active: { id: string; edits: Edit[]; overriddenMocks: Map<string, unknown> } | undefined;
  #known: Choice[] | undefined;
  #sent = '';

  constructor(
    private readonly stage: Stage,
    private readonly inspector: Inspector,
    private readonly edits: Edits,
    private readonly checkResults: VariantCheckResults,
  ) {}

  get hasActiveVariant(): boolean {
    return this.#getActiveEdits().length > 0;
  }

  findVariant(id: string): Choice {
    const choice = this.#getChoices().find((candidate) => candidate.id === id);
    if (choice) return choice;
    throw new CommandError('This story no longer has that variant. Choose another.');
  }

  applyVariant(choice: Choice | undefined): void {
    // The new variant inherits the mocks that the old variant replaced, to restore them later.
    const overriddenMocks = new Map(this.inspector.mocks());
    // The last entry for a name wins.
    const edits = [...new Map(choice?.entries() as Edit[])];
    const next = new Set(edits.map(([name]) => name));
    for (const [name] of this.#getActiveEdits()) {
      const earlier = this.#active?.overriddenMocks;
      if (earlier?.has(name)) overriddenMocks.set(name, earlier.get(name));
      else overriddenMocks.delete(name);
      // Restoring and mocking again would run the real getter in between.
      if (next.has(name)) continue;
      if (overriddenMocks.has(name)) this.stage.mock(name, overriddenMocks.get(name));
      else this.stage.restore(name);
    }
    this.#active = choice && { id: choice.id, edits, overriddenMocks };
    for (const edit of edits) this.edits.applyEdit(edit);
  }

  collectReports(reset: boolean): Report[] {
    const isWhole = this.#getActiveEdits().length === this.#active?.edits.length;
    const variants = this.#getChoices()
      .slice(0, MAX_LISTED_COUNT)
      .map(({ id, label, name, state }) => {
        const active = isWhole && id === this.#active?.id;
        return { id, label, name, state, active, finding: this.checkResults.getResult(id) };
      });
    const json = JSON.stringify(variants);
    if (!reset && json === this.#sent) return [];
    this.#sent = json;
    return [{ type: 'variants', variants }];
  }

  /** Returns the active variant's edits that have not been replaced. */
  #getActiveEdits(): Edit[] {
    const mocks = new Map(this.inspector.mocks());
    return this.#active?.edits.filter(([name, mockValue]) => mocks.get(name) === mockValue) ?? [];
  }

  /**
   * The list is not refreshed while a variant is active, because the story then reads different
   * nodes.
   */
  #getChoices(): Choice[] {
    if (!this.#known || this.#getActiveEdits().length === 0) this.#known = this.#listChoices();
    const checked = this.checkResults.variants.map(toChoice);
    const ids = new Set(checked.map(({ id }) => id));
    return [...this.#known.filter(({ id }) => !ids.has(id)), ...checked];
  }

  #listChoices(): Choice[] {
    const variants = new Variants(this.stage, undefined, 'all');
    const single = variants.list().map(toChoice);
    if (!single.some(({ state }) => state === 'loading')) return single;
    const all = (['loading', 'failed'] as const).map((state) => ({
      id: state,
      label: `All ${state}`,
      state,
      entries: () => variants.getEntriesForAll(state),
    }));
    return [...all, ...single];
  }
}

function toChoice(variant: FoundVariant): Choice {
  const { id, name, target, state } = variant;
  return { id, label: name, name: target, state, entries: () => variant.entries };
}
