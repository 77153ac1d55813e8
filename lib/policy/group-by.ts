/** Gathers the values of each key, in the order that they came. */
export function groupByKey<Key, Value>(entries: Iterable<readonly [Key, Value]>): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const [key, value] of entries) {
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** `Map.groupBy`, which Node 20 lacks. */
export const groupBy = <Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key) =>
  groupByKey(Array.from(items, (item) => [keyOf(item), item] as const));
