/** Each item beside the one of the same id on the other side, if there is one. */
export function paired<T>(before: readonly T[], after: readonly T[], idOf: (item: T) => string) {
  const pairs = new Map<string, [before: T | undefined, after: T | undefined]>();
  for (const item of before) pairs.set(idOf(item), [item, undefined]);
  for (const item of after) {
    const id = idOf(item);
    pairs.set(id, [pairs.get(id)?.[0], item]);
  }
  return [...pairs.values()];
}
