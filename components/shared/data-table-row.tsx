import { clsx } from 'clsx';
import { useRouter } from 'next/navigation';
import type { MouseEvent, ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { HiddenCell, OrHidden } from './hidden-cell';
import { unlessHidden } from './hidden-fields';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** The list's field that this column sorts by. */
  sortBy?: string;
  /** For the header and the cells: a width or an alignment. */
  className?: string;
}

export interface RowProps<Item> {
  columns: readonly Column<Item>[];
  /** Makes the first cell a link, and the row lead there. */
  rowHref?: (row: Item) => string;
  /** The same for a row that opens in place. */
  onOpen?: (row: Item) => void;
  rowActions?: (row: Item) => ReactNode;
}

export function Row<Item>({
  row,
  hidden,
  columns,
  rowHref,
  onOpen,
  rowActions,
}: RowProps<Item> & { row: Item; hidden: ReadonlySet<string> }) {
  const router = useRouter();
  const href = rowHref && unlessHidden(hidden, row, rowHref, 'any')?.value;
  const open = href ? () => router.push(href) : onOpen && (() => onOpen(row));

  function onClick({ target, currentTarget }: MouseEvent) {
    // React also sends clicks from a row's menus and dialogs, which are outside it in the page.
    const onRow = target instanceof Element && currentTarget.contains(target) && !target.closest('a, button, label');
    if (onRow && !window.getSelection()?.toString()) open?.();
  }

  function opener(content: ReactNode) {
    if (href)
      return (
        <Link href={href} className="block">
          {content}
        </Link>
      );
    return open ? (
      <button type="button" onClick={open} className="block max-w-full text-left">
        {content}
      </button>
    ) : (
      content
    );
  }

  function content(draw: Column<Item>['cell'], fallback: ReactNode) {
    if (hidden.size === 0) return draw(row);
    const drawn = unlessHidden(hidden, row, draw, 'all');
    return drawn ? <OrHidden fallback={fallback}>{drawn.value}</OrHidden> : fallback;
  }

  function cellOf({ cell, sortBy }: Column<Item>) {
    return sortBy && hidden.has(sortBy) ? <HiddenCell /> : content(cell, <HiddenCell />);
  }

  return (
    <tr onClick={onClick} className={clsx('border-t', open && 'cursor-pointer hover:bg-subtle')}>
      {columns.map((column, index) => (
        <td key={column.header} className={clsx('h-10 px-3 py-1.5', column.className)}>
          {index === 0 ? opener(cellOf(column)) : cellOf(column)}
        </td>
      ))}
      {rowActions && (
        <td className="px-2">
          <div className="flex justify-end gap-1">{content(rowActions, null)}</div>
        </td>
      )}
    </tr>
  );
}
