import { isGrantDimension } from '@/lib/policy/document/spelling';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { checksGrants, runs } from './attached';
import { sameHolder } from './holders';
import type { Cell, CellContext } from './types';

export const noAccess: Cell = { granted: false, rows: 'unset', columns: null };
export const fullAccess: Cell = { granted: true, rows: 'all', columns: null };

/** The cell as it is written, whether or not a rule puts it in force. */
export function cellOf(entry: EndpointEntry, holder: Holder): Cell {
  const granted = isGrantDimension(holder.dimension) && !!entry.grants[holder.dimension]?.names.includes(holder.name);
  const conditions = entry.rows?.find((row) => sameHolder(row, holder))?.conditions;
  const list = entry.columns?.find((column) => sameHolder(column, holder));
  return {
    granted,
    rows: conditions ?? (granted && !entry.rows ? 'all' : 'unset'),
    columns: list ? { mode: list.mode, columns: list.columns } : null,
  };
}

const fingerprint = ({ granted, rows, columns }: Cell) =>
  JSON.stringify([
    granted,
    Array.isArray(rows) ? rows.map(({ column, operator, value }) => [column, operator, value]) : rows,
    columns && [columns.mode, columns.columns],
  ]);

export const sameCell = (a: Cell, b: Cell) => fingerprint(a) === fingerprint(b);

export interface CellInForce extends Omit<Cell, 'rows'> {
  /** `none`: granted, but with no row entry beside a row filter, so no row comes back. */
  rows: Cell['rows'] | 'none';
  /** `narrows`: filters that apply to a caller whom something else lets in. */
  access: 'none' | 'full' | 'filtered' | 'narrows';
  /** Part of the cell is written, but no attached rule applies it. */
  idle: boolean;
}

/** What the cell does for a caller who holds nothing else, given the rules that are attached. */
export function cellInForce(entry: EndpointEntry, holder: Holder, context: CellContext): CellInForce {
  const written = cellOf(entry, holder);
  const granted = written.granted && checksGrants(entry, holder.dimension, context);
  const columns = written.columns && runs(entry, 'columns', context) ? written.columns : null;

  let rows: CellInForce['rows'] = written.rows;
  if (!entry.rows || !runs(entry, 'rows', context)) rows = granted ? 'all' : 'unset';
  else if (granted && rows === 'unset') rows = context.config.defaultInclude ? 'all' : 'none';

  const narrowed = columns !== null || rows === 'none' || Array.isArray(rows);
  const whenGranted = narrowed || runs(entry, 'cel-rows', context) ? 'filtered' : 'full';
  const whenNot = narrowed ? 'narrows' : 'none';
  const idle =
    granted !== written.granted ||
    columns !== written.columns ||
    (Array.isArray(written.rows) && rows !== written.rows);
  return { granted, rows, columns, access: granted ? whenGranted : whenNot, idle };
}
