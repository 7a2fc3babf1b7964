/** Read access to a storage area. */
export interface StorageReader {
  getItem(key: string): string | null;
  getKeys(): string[];
}

/** The keys of Storybook, MSW and this package, which always use the real storage. */
const TOOL_KEY_PATTERN = /^(@storybook\/|storybook[-:./]|__msw|MSW_|recoil-stage[/:.])/;

export const isToolKey = (key: string): boolean => TOOL_KEY_PATTERN.test(key);

/** One stage's changes to one storage area. Unchanged keys are read from `base`. */
export class MemoryStorage implements StorageReader {
  /** `null` marks a removed key. */
  private readonly changes = new Map<string, string | null>();

  constructor(private readonly base: StorageReader) {}

  getItem(key: string): string | null {
    const changed = this.changes.get(key);
    return changed === undefined ? this.base.getItem(key) : changed;
  }

  getKeys(): string[] {
    const keys = new Set([...this.base.getKeys(), ...this.changes.keys()]);
    return [...keys].filter((key) => this.changes.get(key) !== null);
  }

  setItem(key: string, value: string | null): void {
    this.changes.set(key, value);
  }

  clear(): void {
    for (const key of this.getKeys()) if (!isToolKey(key)) this.changes.set(key, null);
  }
}
