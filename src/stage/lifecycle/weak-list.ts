import { createWeakReference, type WeakReference } from '../../core';

/** A list of weak references that periodically drops the collected ones. */
export class WeakList<Item extends object> {
  private references: WeakReference<Item>[] = [];
  private limit = 64;

  add(item: Item): void {
    if (this.references.push(createWeakReference(item)) < this.limit) return;
    this.references = this.references.filter((reference) => reference.deref());
    this.limit = 2 * this.references.length + 64;
  }

  takeAll(): Item[] {
    return this.references.splice(0).flatMap((reference) => reference.deref() ?? []);
  }
}
