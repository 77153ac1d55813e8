import { groupBy } from '@/lib/policy/group-by';
import type { GridRow } from './grid-model';

export const rowFilterNames = ['all', 'denied', 'findings', 'retired'] as const;
type RowFilter = (typeof rowFilterNames)[number];

export const rowFilters: Record<RowFilter, { label: string; keeps: (row: GridRow) => boolean }> = {
  // A retired endpoint is out of the way only while nobody can call it.
  all: { label: 'All', keeps: (row) => !row.retired || row.reachable },
  denied: { label: 'No access yet', keeps: (row) => !row.retired && !row.reachable },
  findings: { label: 'Has findings', keeps: (row) => row.findings.length > 0 },
  retired: { label: 'Retired', keeps: (row) => row.retired },
};

/** A test for text in lower case that holds every word of the search, in any order. */
export function matcher(search: string): (words: string) => boolean {
  const terms = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (words) => terms.every((term) => words.includes(term));
}

export function matchingRows(rows: readonly GridRow[], search: string, filter: RowFilter): GridRow[] {
  const matches = matcher(search);
  return rows.filter((row) => rowFilters[filter].keeps(row) && matches(row.words));
}

export interface GroupLine {
  kind: 'group';
  key: string;
  /** Empty for the endpoints with no tag. */
  tag: string;
  rows: GridRow[];
  collapsed: boolean;
}
export type Line = GroupLine | { kind: 'endpoint'; key: string; row: GridRow };

const lineOf = (row: GridRow): Line => ({ kind: 'endpoint', key: row.endpointId, row });

/** The rows under their first tags, with the untagged last. With no tag at all there is no heading. */
export function linesOf(rows: readonly GridRow[], collapsed: ReadonlySet<string>): Line[] {
  const groups = groupBy(rows, (row) => row.tags[0] ?? '');
  if (groups.size === 1 && groups.has('')) return rows.map(lineOf);
  return [...groups]
    .sort(([a], [b]) => Number(a === '') - Number(b === '') || a.localeCompare(b, 'en'))
    .flatMap(([tag, members]): Line[] => [
      { kind: 'group', key: `tag:${tag}`, tag, rows: members, collapsed: collapsed.has(tag) },
      ...(collapsed.has(tag) ? [] : members.map(lineOf)),
    ]);
}
