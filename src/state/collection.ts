/** An array or object of items. Helpers return a collection with the same keys. */
export type Collection<Item> = readonly Item[] | { readonly [key: string]: Item };

export function rebuildCollection(collection: Collection<unknown>, items: unknown[]): unknown {
  if (Array.isArray(collection)) return items;
  return Object.fromEntries(Object.keys(collection).map((key, index) => [key, items[index]]));
}
