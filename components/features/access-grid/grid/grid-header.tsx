import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { memo } from 'react';
import type { GridRow } from '@/components/features/access-grid/model/grid-model';
import { FIRST_HOLDER } from '@/components/features/access-grid/model/move-focus';
import { count } from '@/components/shared/words';
import { IconButton } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { CHECKBOX_WIDTH, type Frame, HEADER_HEIGHT, selectionOf, spanOf } from './frame';
import { HolderHeading } from './holder-heading';

interface GridHeaderProps {
  frame: Frame;
  rows: readonly GridRow[];
  selected: ReadonlySet<string>;
  /** Absent where there are no groups. */
  allCollapsed?: boolean;
  onCollapseAll: (collapse: boolean) => void;
}

export const GridHeader = memo(function GridHeader(props: GridHeaderProps) {
  const { frame, rows, selected, allCollapsed, onCollapseAll } = props;
  return (
    <thead className="sticky top-0 z-20 block">
      <tr aria-rowindex={1} style={{ height: HEADER_HEIGHT }} className="relative flex border-b bg-surface">
        <td aria-colindex={1} style={{ width: CHECKBOX_WIDTH }} className="sticky left-0 z-10 flex bg-inherit">
          <Checkbox
            aria-label="Select all that match"
            disabled={rows.length === 0}
            checked={selectionOf(rows, selected)}
            onChange={(checked) => frame.onSelect(rows, checked)}
            className="flex-1 pl-6"
          />
        </td>
        <th
          scope="col"
          aria-colindex={2}
          style={{ left: CHECKBOX_WIDTH, width: frame.lead - CHECKBOX_WIDTH }}
          className="sticky z-10 flex items-center justify-between border-r bg-inherit pr-2 pl-1 font-medium text-soft"
        >
          <span role="status">{count(rows.length, 'endpoint')}</span>
          {allCollapsed !== undefined && (
            <IconButton
              icon={allCollapsed ? ChevronsUpDown : ChevronsDownUp}
              label={allCollapsed ? 'Expand all groups' : 'Collapse all groups'}
              onClick={() => onCollapseAll(!allCollapsed)}
            />
          )}
        </th>
        {frame.inView.map(({ item, column }) => (
          <th
            key={column.id}
            scope="col"
            aria-colindex={item.index + FIRST_HOLDER + 1}
            style={spanOf(item)}
            className="absolute inset-y-0 border-r"
          >
            <HolderHeading column={column} />
          </th>
        ))}
      </tr>
    </thead>
  );
});
