/** Names to look others up in. A few are kept in a list, which is smaller than a set and needs no hashing. */
export type NameSet = readonly string[] | Set<string>;

const MOST_IN_A_LIST = 8;

export function nameSet(names: readonly string[]): NameSet {
  const set = new Set(names);
  return set.size > MOST_IN_A_LIST ? set : [...set];
}

export const hasName = (names: NameSet, name: string) =>
  names instanceof Set ? names.has(name) : names.includes(name);
