import { count, numeral } from '@/components/shared/words';
import { columnPath } from '@/lib/policy/json/pointer';
import type { TableColumn } from './response-table';

/** `4 of 5 columns, 1 of them in part`. An object is one column, as in a column list, however the table spreads it. */
export function columnCount(
  columns: readonly TableColumn[],
  gone: ReadonlyMap<string, string>,
  dropped: readonly string[],
): string {
  const topsOf = (some: readonly TableColumn[]) => new Set(some.map(({ segments }) => segments[0]));
  const kept = topsOf(columns.filter(({ pointer }) => !gone.has(pointer)));
  const cut = new Set(
    dropped.map(columnPath).flatMap(([top, ...rest]) => (rest.length > 0 && kept.has(top) ? [top] : [])),
  );
  const whole = `${numeral(kept.size)} of ${count(topsOf(columns).size, 'column')}`;
  return cut.size > 0 ? `${whole}, ${numeral(cut.size)} of them in part` : whole;
}
