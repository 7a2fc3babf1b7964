/** A set that allocates nothing for zero items or one item, the usual sizes in a `NodeState`. */
export type SmallSet<Item> = Item | Set<Item> | undefined;

export const toSet = <Item>(smallSet: SmallSet<Item>): Set<Item> =>
  smallSet instanceof Set ? smallSet : new Set(smallSet ? [smallSet] : []);

export const withItem = <Item>(smallSet: SmallSet<Item>, item: Item): SmallSet<Item> =>
  smallSet && smallSet !== item ? toSet(smallSet).add(item) : item;

export const withoutItem = <Item>(smallSet: SmallSet<Item>, item: Item): SmallSet<Item> =>
  smallSet === item || (smallSet instanceof Set && smallSet.delete(item) && !smallSet.size)
    ? undefined
    : smallSet;
