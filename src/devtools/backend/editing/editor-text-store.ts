import type { EditorInput } from '../../protocol';
import type { ReferenceTable } from '../values/reference-table';
import { printForEditing } from '../values/print';

/** An edit based on older text may be in flight while the editor requests newer text. */
const MAX_TABLES_PER_ROW = 4;

/**
 * Prints values for the code editor, and stores the reference tables of their `kept(…)`
 * placeholders.
 */
export class EditorTextStore {
  readonly #bases = new Map<string, Map<number, ReferenceTable>>();
  #count = 0;

  printValue(id: string, value: unknown): { text: string; basis: number; kept: number } {
    const { text, references: basis } = printForEditing(value);
    const recent = [...(this.#bases.get(id) ?? [])].slice(1 - MAX_TABLES_PER_ROW);
    this.#bases.set(id, new Map([...recent, [++this.#count, basis]]));
    return { text, basis: this.#count, kept: basis.kept.length };
  }

  getReferenceTable(id: string, input: EditorInput): ReferenceTable | undefined {
    const hasReferences = input.type === 'structure' && input.basis !== undefined;
    return hasReferences ? this.#bases.get(id)?.get(input.basis!) : undefined;
  }
}
