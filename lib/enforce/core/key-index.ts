import { parseKey } from '@/lib/policy/endpoint/key';
import { createRouter } from '@/lib/policy/endpoint/router';
import { groupBy } from '@/lib/policy/group-by';

// Upper case first, so that "ſ" and "ı" meet "s" and "i", as they do in some routers.
export const foldCase = (text: string) => text.toUpperCase().toLowerCase();

function foldKey(key: string): string {
  const { path = '', method = '' } = parseKey(key) ?? {};
  const written = foldCase(path).replace(/[?#;\s]/g, encodeURIComponent);
  return `${written.replaceAll('{}', '{p}')}@${method}`;
}

export interface KeyIndex<Entry> {
  /** Takes a clean path and a method in lower case, and matches as the runtime does. */
  find(path: string, method: string): Entry | undefined;
  /** What would match if case were ignored. There are several where keys differ only by case. */
  findAnyCase(path: string, method: string): readonly Entry[];
}

export function indexKeys<Entry extends { key: string }>(entries: readonly Entry[]): KeyIndex<Entry> {
  const exact = createRouter(entries.map((value) => ({ key: value.key, value })));
  const groups = groupBy(entries, ({ key }) => foldKey(key));
  const folded = createRouter(Array.from(groups, ([key, value]) => ({ key, value })));
  return {
    find: (path, method) => exact.match(path, method)?.value,
    findAnyCase: (path, method) => folded.match(foldCase(path), method)?.value ?? [],
  };
}
