import { wordEnd } from '@/lib/policy/document/lists';

/** Names to look others up in. A few are kept in a list, which is smaller than a set and needs no hashing. */
export type NameSet = readonly string[] | Set<string>;

const MOST_IN_A_LIST = 8;

export function nameSet(names: readonly string[]): NameSet {
  const set = new Set(names);
  return set.size > MOST_IN_A_LIST ? set : [...set];
}

export const hasName = (names: NameSet, name: string) =>
  names instanceof Set ? names.has(name) : names.includes(name);

function hasSlice(names: NameSet, text: string, start: number, end: number): boolean {
  if (names instanceof Set) return names.has(text.slice(start, end));
  for (const name of names) if (name.length === end - start && text.startsWith(name, start)) return true;
  return false;
}

/** Whether one of the words of a text is among the names. The words are read where they lie. */
export function hasWordOf(names: NameSet, text: string): boolean {
  for (let start = 0; start < text.length; ) {
    const end = wordEnd(text, start);
    if (end > start && hasSlice(names, text, start, end)) return true;
    start = end + 1;
  }
  return false;
}
