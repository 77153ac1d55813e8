import { clsx } from 'clsx';
import { ChevronDown } from 'lucide-react';
import { memo } from 'react';
import { type GridColumn, type GridRow, tallyOf } from '@/components/features/access-grid/model/grid-model';
import type { GroupLine as Group } from '@/components/features/access-grid/model/lines';
import { numeral } from '@/components/shared/words';
import type { CellContext } from '@/lib/policy/draft/types';
import { inColumn, type LineProps, lineHeights, placed } from './frame';
import { LeadCells } from './lead-cells';

const Tally = memo(function Tally(props: { rows: GridRow[]; column: GridColumn; context: CellContext }) {
  const { rows, column, context } = props;
  const { certain, byRule } = tallyOf(rows, column, context);
  const parts = [certain && `${numeral(certain)} of ${numeral(rows.length)}`, byRule && `${numeral(byRule)} by rule`];
  return <span className="truncate">{parts.filter(Boolean).join(', ')}</span>;
});

type GroupLineProps = LineProps & { group: Group; selected: boolean | 'indeterminate' };

export const GroupLine = memo(function GroupLine({ frame, index, top, tabStop, group, selected }: GroupLineProps) {
  const name = group.tag || 'No tag';
  return (
    <tr
      aria-rowindex={index + 2}
      style={{ top, height: lineHeights.group }}
      className="absolute flex w-full border-b bg-subtle"
    >
      <LeadCells
        width={frame.lead}
        checkbox={{
          'aria-label': `Select the group ${name}`,
          checked: selected,
          onChange: (checked) => frame.onSelect(group.rows, checked),
          ...placed(index, 0, tabStop),
        }}
      >
        <button
          type="button"
          aria-expanded={!group.collapsed}
          onClick={() => frame.onToggle(group.tag)}
          className="flex size-full items-center gap-1.5 pr-3 font-semibold text-xs focus-visible:-outline-offset-2"
          {...placed(index, 1, tabStop)}
        >
          <ChevronDown className={clsx('text-faint transition-transform', group.collapsed && '-rotate-90')} />
          <span className="truncate">{name}</span>{' '}
          <span className="font-normal text-faint tabular-nums">{numeral(group.rows.length)}</span>
        </button>
      </LeadCells>
      {frame.inView.map(({ item, column }) => (
        <td
          key={column.id}
          {...inColumn(item)}
          className="absolute inset-y-0 flex items-center border-r px-3 text-2xs text-faint tabular-nums"
        >
          <Tally rows={group.rows} column={column} context={frame.context} />
        </td>
      ))}
    </tr>
  );
});
