import { type ReactNode, useCallback, useMemo, useState } from 'react';
import type { GridColumn, GridRow } from '@/components/features/access-grid/model/grid-model';
import { linesOf } from '@/components/features/access-grid/model/lines';
import { FIRST_HOLDER } from '@/components/features/access-grid/model/move-focus';
import { useOpenPanel } from '@/components/features/access-grid/open-panel';
import { sameHolder } from '@/lib/policy/draft/holders';
import { EndpointLine } from './endpoint-line';
import { type Frame, HEADER_HEIGHT, selectionOf } from './frame';
import { GridHeader } from './grid-header';
import { GroupLine } from './group-line';
import { useGridFocus } from './use-grid-focus';
import { type Scroller, useGridWindow } from './use-grid-window';

const none: ReadonlySet<string> = new Set();

/** The collapsed groups. A new search starts with all of them open, so that no match is hidden. */
function useGroups(rows: readonly GridRow[], search: string) {
  const [folded, setFolded] = useState({ search, tags: none });
  const collapsed = folded.search === search ? folded.tags : none;
  const lines = useMemo(() => linesOf(rows, collapsed), [rows, collapsed]);
  const onToggle = useCallback(
    (tag: string) => {
      const tags = new Set(collapsed);
      if (!tags.delete(tag)) tags.add(tag);
      setFolded({ search, tags });
    },
    [collapsed, search],
  );
  const onCollapseAll = useCallback(
    (collapse: boolean) =>
      setFolded({
        search,
        tags: new Set(lines.flatMap((line) => (collapse && line.kind === 'group' ? line.tag : []))),
      }),
    [lines, search],
  );
  const allCollapsed = lines[0]?.kind === 'group' ? lines.every((line) => line.kind === 'group') : undefined;
  return { lines, onToggle, onCollapseAll, allCollapsed };
}

interface GridProps extends Pick<Frame, 'context' | 'onSelect'> {
  scroller: Scroller;
  rows: GridRow[];
  columns: GridColumn[];
  longestKey: number;
  search: string;
  selected: ReadonlySet<string>;
  /** Goes under the last line. */
  children?: ReactNode;
}

export function Grid(props: GridProps) {
  const { scroller, rows, columns, search, selected, longestKey, context, onSelect, children } = props;
  const { lines, onToggle, ...groups } = useGroups(rows, search);
  const { tabStop, ...focus } = useGridFocus(scroller, lines, columns.length);
  const { key, holder } = useOpenPanel();
  const opened = {
    line: key ? lines.findIndex((line) => line.kind === 'endpoint' && line.row.endpoint === key) : -1,
    holder: holder ? columns.findIndex((column) => sameHolder(column, holder)) : -1,
  };
  const { lead, inView, linesInView, width, height } = useGridWindow(scroller, {
    lines,
    columns,
    longestKey,
    tabStop,
    opened,
  });
  const frame = useMemo(
    () => ({ lead, inView, context, onSelect, onToggle }),
    [lead, inView, context, onSelect, onToggle],
  );
  return (
    <div
      ref={scroller}
      style={{ scrollPaddingTop: HEADER_HEIGHT, scrollPaddingLeft: lead }}
      className="isolate min-h-0 flex-1 overflow-auto overscroll-x-contain bg-surface [overflow-anchor:none]"
    >
      <table
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA in HTML allows a table to be a grid.
        role="grid"
        aria-label="Access"
        aria-multiselectable
        aria-rowcount={lines.length + 1}
        aria-colcount={columns.length + FIRST_HOLDER}
        style={{ width }}
        className="block min-w-full"
        {...focus}
      >
        <GridHeader frame={frame} rows={rows} selected={selected} tabStop={tabStop.column} {...groups} />
        <tbody style={{ height }} className="relative block">
          {linesInView.map(({ index, start }) => {
            const line = lines[index];
            const shared = { frame, index, top: start, tabStop: index === tabStop.line ? tabStop.column : undefined };
            if (line?.kind === 'group') {
              return <GroupLine key={line.key} group={line} selected={selectionOf(line.rows, selected)} {...shared} />;
            }
            return line && <EndpointLine key={line.key} row={line.row} selected={selected.has(line.key)} {...shared} />;
          })}
        </tbody>
      </table>
      <div className="sticky left-0">{children}</div>
    </div>
  );
}
