import type { VirtualItem } from '@tanstack/react-virtual';
import type { GridColumn, GridRow } from '@/components/features/access-grid/model/grid-model';
import { FIRST_HOLDER } from '@/components/features/access-grid/model/move-focus';
import type { CellContext } from '@/lib/policy/draft/types';

export const HEADER_HEIGHT = 48;
export const lineHeights = { endpoint: 48, group: 32 };

const between = (least: number, value: number, most: number) => Math.round(Math.max(least, Math.min(value, most)));

/** The checkbox, the method and the padding around a path, and one character of it. */
const AROUND_PATH = 116;
const CHARACTER = 7.2;

/** The names get what the longest key needs, up to half the room. The holders share the rest. */
export function widthsFor(room: number, longestKey: number, holders: number) {
  const lead = between(240, Math.max(room * 0.36, AROUND_PATH + longestKey * CHARACTER), room / 2);
  return { lead, holder: between(112, Math.floor((room - lead) / Math.max(1, holders)), 340) };
}

/** What every line of the grid shares. It changes only when the columns in view do, so scrolling down draws only new lines. */
export interface Frame {
  /** The width of the checkboxes and names together. */
  lead: number;
  inView: { item: VirtualItem; column: GridColumn }[];
  context: CellContext;
  onSelect: (rows: readonly GridRow[], selected: boolean) => void;
  onToggle: (tag: string) => void;
}

export interface LineProps {
  frame: Frame;
  index: number;
  top: number;
  /** The column that holds the grid's one tab stop, if it is on this line. */
  tabStop?: number;
}

/** Marks a control as the one at a place in the grid. */
export const placed = (line: number, column: number, tabStop: number | undefined) => ({
  'data-line': line,
  'data-column': column,
  tabIndex: column === tabStop ? 0 : -1,
});

/** Puts a cell under its holder's heading. */
export const inColumn = ({ index, start, size }: VirtualItem) => ({
  'aria-colindex': index + FIRST_HOLDER + 1,
  style: { left: start, width: size },
});

export function selectionOf(rows: readonly GridRow[], selected: ReadonlySet<string>): boolean | 'indeterminate' {
  const count = selected.size === 0 ? 0 : rows.filter((row) => selected.has(row.endpointId)).length;
  return count > 0 && (count === rows.length || 'indeterminate');
}
