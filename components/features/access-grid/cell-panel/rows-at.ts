import type { ResponseLayout } from '@/lib/policy/api/types';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { columnPath, formatPointer, parsePointer } from '@/lib/policy/json/pointer';

/**
 * The `rowsAt` that a new filter should bring with it: the envelope that the schema shows. Filters that are written
 * against the envelope itself would stop hiding anything, so then it is left alone.
 */
export function suggestedRowsAt(entry: EndpointEntry, { rowsAt, siblings }: ResponseLayout): string | undefined {
  if (entry.rowsAt !== undefined || rowsAt === undefined) return entry.rowsAt;
  const outerKeys = new Set([parsePointer(rowsAt), ...siblings.map(columnPath)].map(([key]) => key));
  const named = [
    ...(entry.rows ?? []).flatMap(({ conditions }) =>
      conditions === 'all' ? [] : conditions.map(({ column }) => column),
    ),
    ...(entry.columns ?? []).flatMap(({ columns }) => columns),
  ];
  return named.some((column) => outerKeys.has(columnPath(column)[0])) ? undefined : rowsAt;
}

/** The layout as the filters see it. With no `rowsAt` an envelope is one row, and its rows are nested columns. */
export function asFiltered(layout: ResponseLayout, rowsAt: string | undefined): ResponseLayout {
  if (rowsAt !== undefined || layout.rowsAt === undefined) return layout;
  const nested = layout.columns.map((column) => ({
    ...column,
    name: layout.rowsAt + formatPointer(columnPath(column.name)),
  }));
  const outer = layout.siblings.map((name) => ({ name, required: false }));
  return { kind: 'object', siblings: [], columns: [...nested, ...outer], open: layout.open };
}
