import type { Inspector, NodeInfo } from '../../../stage';

/** A family may have thousands of members, so each poll checks one batch. */
const BATCH_SIZE = 400;

/**
 * Polls family members for subscribers, because no event reports that the last subscriber
 * unmounted.
 */
export class SubscriberPoller {
  /** The last known `isWatched` of each family member, in polling order. */
  readonly #wasWatched = new Map<string, boolean | undefined>();

  constructor(private readonly inspector: Inspector) {}

  trackNode({ id, family, isWatched }: NodeInfo): void {
    if (family !== undefined) this.#wasWatched.set(id, isWatched);
  }

  untrackNode(id: string): void {
    this.#wasWatched.delete(id);
  }

  /** Checks the next batch, and returns the ids whose `isWatched` changed. */
  findChanged(): string[] {
    const batch: [string, boolean | undefined][] = [];
    for (const entry of this.#wasWatched) if (batch.push(entry) >= BATCH_SIZE) break;
    for (const [id, wasWatched] of batch) {
      this.#wasWatched.delete(id);
      this.#wasWatched.set(id, wasWatched);
    }
    return batch.flatMap(([id, was]) => (this.inspector.node(id)?.isWatched === was ? [] : [id]));
  }
}
