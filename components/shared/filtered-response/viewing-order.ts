import { columnPath } from '@/lib/policy/json/pointer';
import type { TableColumn } from './response-table';

/** About as many columns as a side panel shows at once. */
const FEW_COLUMNS = 7;

/** The order for a table that does not fit: first the columns that filters test, then those they hide, or keep if they hide many. */
export function inViewingOrder(columns: TableColumn[], tested: readonly string[], gone: ReadonlyMap<string, string>) {
  const paths = tested.map(columnPath);
  // A filter may read inside a cell, or an object that is spread over several.
  const isTested = ({ segments }: TableColumn) =>
    paths.some((path) => path.slice(0, segments.length).every((key, depth) => key === segments[depth]));
  const hidesFew = gone.size < FEW_COLUMNS;
  const rank = (column: TableColumn) => (isTested(column) ? 0 : gone.has(column.pointer) === hidesFew ? 1 : 2);
  return columns.toSorted((a, b) => rank(a) - rank(b));
}
