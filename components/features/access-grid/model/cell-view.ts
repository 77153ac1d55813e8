import { describeColumns, describeCondition } from '@/lib/policy/document/describe';
import type { Holder } from '@/lib/policy/document/types';
import { runs } from '@/lib/policy/draft/attached';
import { type CellInForce, cellInForce, cellOf } from '@/lib/policy/draft/cell';
import type { CellContext } from '@/lib/policy/draft/types';
import type { GridRow } from './grid-model';

export const accessLabels = {
  none: 'No access',
  full: 'Full',
  filtered: 'Filtered',
  narrows: 'Narrows',
  open: 'Open',
  'by-rule': 'By rule',
};
export type Access = keyof typeof accessLabels;

export interface CellView {
  access: Access;
  /** The filters in force, in a few words. */
  summary: string;
  /** The same in full, and why the cell is open if it is. */
  detail: string;
  flag?: { label: string; text: string };
}

const noRows = { label: 'No rows', text: 'Granted, but it has no row entry beside a row filter, so it gets no rows.' };
const idle = { label: 'Idle', text: 'A grant or filter is written here, but no rule applies it.' };

function filtersOf({ rows, columns }: CellInForce, celRows: boolean) {
  const conditions = [
    ...(Array.isArray(rows) ? rows.map(describeCondition) : []),
    ...(celRows ? ['rows by rule'] : []),
  ];
  const count = columns?.columns.length;
  const brief = columns?.mode === 'keep' ? `${count} ${count === 1 ? 'column' : 'columns'}` : `${count} hidden`;
  return {
    brief: [...conditions, ...(columns ? [brief] : [])],
    full: [...conditions, ...(columns ? [describeColumns(columns)] : [])],
  };
}

/** How a cell is drawn. It never shows less access than a caller who holds only this can get. */
export function cellView({ entry, opening }: GridRow, holder: Holder, context: CellContext): CellView {
  if (opening?.kind === 'unguarded') {
    const { rows, columns } = cellOf(entry, holder);
    return {
      access: 'open',
      summary: '',
      detail: opening.text,
      flag: Array.isArray(rows) || columns ? idle : undefined,
    };
  }
  const cell = cellInForce(entry, holder, context);
  const opened = !cell.granted && opening;
  const access = opened ? (opened.kind === 'rule' ? 'by-rule' : 'open') : cell.access;
  const { brief, full } = filtersOf(cell, access !== 'none' && runs(entry, 'cel-rows', context));
  return {
    access,
    summary: brief.join(' · '),
    detail: [...(opened ? [opened.text] : []), ...full].join('\n'),
    flag: cell.rows === 'none' ? noRows : cell.idle ? idle : undefined,
  };
}
