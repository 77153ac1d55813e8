import type { GridContext } from '@/components/features/access-grid/model/grid-model';
import { inheritanceOf } from '@/components/features/access-grid/model/inherited-words';
import { isGrantDimension } from '@/lib/policy/document/spelling';
import type { ColumnList, EndpointEntry, Holder } from '@/lib/policy/document/types';
import { cellInForce, cellOf, fullAccess, noAccess } from '@/lib/policy/draft/cell';
import type { Cell } from '@/lib/policy/draft/types';
import { blankCondition, type ConditionForm, conditionForm, conditionOf, gapIn } from './condition-form';

type Level = 'none' | 'full' | 'filtered';

/** A cell as it is being edited. The filters are kept while another level is tried. */
export interface CellForm {
  level: Level;
  /** Off, the filters only narrow what a caller gets who is let in some other way. */
  grant: boolean;
  conditions: ConditionForm[];
  /** What the cell had in place of conditions, where that is not what its grant implies. */
  bareRows?: 'all' | 'unset';
  columns: ColumnList | null;
}

export function cellForm(entry: EndpointEntry, holder: Holder, context: GridContext): CellForm {
  const { granted, rows, columns } = cellOf(entry, holder);
  const getsNoRows = cellInForce(entry, holder, context).rows === 'none';
  const inherited = context.inherit(entry);
  const inherits = inheritanceOf(inherited, holder) !== undefined;
  const bareRows =
    getsNoRows || (granted && rows === 'unset' && inherits) ? 'unset' : !granted && rows === 'all' ? 'all' : undefined;
  const filtered = Array.isArray(rows) || columns !== null || bareRows !== undefined;
  // An empty cell that turns to Filtered starts from what it inherits, so that adding one limit lifts no other.
  const start = filtered ? { rows, columns } : cellOf(inherited.entry, holder);
  return {
    level: filtered ? 'filtered' : granted ? 'full' : 'none',
    grant: filtered ? granted : isGrantDimension(holder.dimension),
    conditions: Array.isArray(start.rows) ? start.rows.map(conditionForm) : [blankCondition([])],
    bareRows,
    columns: start.columns,
  };
}

/** The cell that the form stands for, without the conditions that are not yet whole. */
export function cellOfForm({ level, grant, conditions, bareRows, columns }: CellForm): Cell {
  if (level !== 'filtered') return level === 'full' ? fullAccess : noAccess;
  const rows = conditions.filter((condition) => !gapIn(condition)).map(conditionOf);
  return { granted: grant, rows: rows.length > 0 ? rows : (bareRows ?? (grant ? 'all' : 'unset')), columns };
}
