import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { memo } from 'react';
import type { GridRow } from '@/components/features/access-grid/model/grid-model';
import { FIRST_HOLDER } from '@/components/features/access-grid/model/move-focus';
import { count } from '@/components/shared/words';
import { IconButton } from '@/components/ui/button';
import { type Frame, HEADER_HEIGHT, inColumn, selectionOf } from './frame';
import { HolderHeading } from './holder-heading';
import { LeadCells } from './lead-cells';

interface GridHeaderProps {
  frame: Frame;
  rows: readonly GridRow[];
  selected: ReadonlySet<string>;
  /** The column that has the grid's tab stop. Only its heading is one too, or Tab would walk through every role. */
  tabStop: number;
  /** Absent where there are no groups. */
  allCollapsed?: boolean;
  onCollapseAll: (collapse: boolean) => void;
}

export const GridHeader = memo(function GridHeader(props: GridHeaderProps) {
  const { frame, rows, selected, tabStop, allCollapsed, onCollapseAll } = props;
  return (
    <thead className="sticky top-0 z-20 block">
      <tr aria-rowindex={1} style={{ height: HEADER_HEIGHT }} className="relative flex border-b bg-surface">
        <LeadCells
          scope="col"
          width={frame.lead}
          checkbox={{
            'aria-label': 'Select all that match',
            disabled: rows.length === 0,
            checked: selectionOf(rows, selected),
            onChange: (checked) => frame.onSelect(rows, checked),
          }}
          className="flex items-center justify-between pr-2 pl-1"
        >
          <span role="status" className="font-medium text-soft">
            {count(rows.length, 'endpoint')}
          </span>
          {allCollapsed !== undefined && (
            <IconButton
              icon={allCollapsed ? ChevronsUpDown : ChevronsDownUp}
              label={allCollapsed ? 'Expand all groups' : 'Collapse all groups'}
              onClick={() => onCollapseAll(!allCollapsed)}
            />
          )}
        </LeadCells>
        {frame.inView.map(({ item, column }) => (
          <th key={column.id} scope="col" {...inColumn(item)} className="absolute inset-y-0 border-r">
            <HolderHeading column={column} tabIndex={item.index + FIRST_HOLDER === tabStop ? 0 : -1} />
          </th>
        ))}
      </tr>
    </thead>
  );
});
