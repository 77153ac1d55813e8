import { count, listed } from '@/components/shared/words';
import { describeColumns, describeCondition } from '@/lib/policy/document/describe';
import { type ColumnList, type Holder, NO_COLUMN } from '@/lib/policy/document/types';
import { runs } from '@/lib/policy/draft/attached';
import { type CellInForce, cellInForce, cellOf } from '@/lib/policy/draft/cell';
import type { CellContext } from '@/lib/policy/draft/types';
import { columnPath } from '@/lib/policy/json/pointer';
import { alsoNeeds, type Need } from './also-needs';
import type { GridRow } from './grid-model';
import { describeSource, inheritanceOf } from './inherited-words';

export const accessLabels = {
  none: 'No access',
  full: 'Full',
  filtered: 'Filtered',
  narrows: 'Narrows',
  open: 'Open',
  'by-rule': 'By rule',
};
type Access = keyof typeof accessLabels;

export interface CellView {
  access: Access;
  /** What is filtered, for a narrow column. */
  brief: string;
  /** The filters in force, on one line. */
  summary: string;
  /** The same in full, and why the cell is open if it is. */
  detail: string;
  /** Set if any of it is inherited: `from teller`. */
  source?: string;
  flag?: { label: string; text: string };
}

const noRows = { label: 'No rows', text: 'Granted, but it has no row entry beside a row filter, so it gets no rows.' };
const idle = { label: 'Idle', text: 'A grant or filter is written here, but no rule applies it.' };

const needWords: Record<Need, { label: string; text: string }> = {
  role: { label: 'Needs a role too', text: 'hold a granted role' },
  group: { label: 'Needs a group too', text: 'be in a granted group' },
  position: { label: 'Needs a position too', text: 'hold a granted position' },
  attribute: { label: 'Needs all attributes', text: 'have every granted attribute' },
  user: { label: 'Needs a user too', text: 'be a granted user' },
  rule: { label: 'Needs a rule too', text: 'pass every other access rule' },
};

function notEnough(needs: readonly Need[]): CellView['flag'] {
  const [first, second] = needs.map((need) => needWords[need].label);
  if (!first) return undefined;
  const demands = listed(needs.map((need) => needWords[need].text));
  return {
    label: second ? 'Needs more' : first,
    text: `This grant alone is not enough. A caller must also ${demands}.`,
  };
}

/** Kept columns are counted at the top level, as the preview counts them. */
function sizeOf({ mode, columns }: ColumnList): string {
  const names = columns.filter((name) => name !== NO_COLUMN);
  if (mode === 'remove') return `${count(names.length, 'column')} hidden`;
  return count(new Set(names.map((name) => columnPath(name)[0])).size, 'column');
}

function filtersOf({ rows, columns }: CellInForce, celRows: boolean) {
  const conditions = [
    ...(Array.isArray(rows) ? rows.map(describeCondition) : []),
    ...(celRows ? ['rows by rule'] : []),
  ];
  const size = columns ? sizeOf(columns) : [];
  return {
    brief: [conditions.length > 0 ? 'rows' : [], columns ? 'columns' : []].flat().join(', '),
    summary: conditions.concat(size).join(' · '),
    lines: conditions.concat(columns ? describeColumns(columns) : []),
  };
}

/** How a cell is drawn. It never shows less access than a caller who holds only this can get. */
export function cellView({ inherited, opening }: GridRow, holder: Holder, context: CellContext): CellView {
  const { entry } = inherited;
  if (opening?.kind === 'unguarded') {
    const { rows, columns } = cellOf(entry, holder);
    return {
      access: 'open',
      brief: '',
      summary: '',
      detail: opening.text,
      flag: Array.isArray(rows) || columns ? idle : undefined,
    };
  }
  const cell = cellInForce(entry, holder, context);
  const opened = !cell.granted && opening;
  const access = opened ? (opened.kind === 'rule' ? 'by-rule' : 'open') : cell.access;
  const { brief, summary, lines } = filtersOf(cell, access !== 'none' && runs(entry, 'cel-rows', context));
  const from = inheritanceOf(inherited, holder);
  const source = from && describeSource(from);
  const flags = [
    cell.rows === 'none' && noRows,
    cell.idle && idle,
    cell.granted && notEnough(alsoNeeds(entry, holder, context)),
  ].filter((flag) => !!flag);
  return {
    access,
    source,
    brief,
    summary,
    detail: [...(opened ? [opened.text] : []), ...(source ? [`Inherits ${source}.`] : []), ...lines].join('\n'),
    flag: flags[0] && { label: flags[0].label, text: flags.map(({ text }) => text).join('\n') },
  };
}
