import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { type RefObject, useCallback, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import type { GridColumn } from '@/components/features/access-grid/model/grid-model';
import type { Line } from '@/components/features/access-grid/model/lines';
import { FIRST_HOLDER, type Place } from '@/components/features/access-grid/model/move-focus';
import { HEADER_HEIGHT, lineHeights, widthsFor } from './frame';

export type Scroller = RefObject<HTMLDivElement | null>;

function useWidth(scroller: Scroller): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = () => setWidth(element.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [scroller]);
  return width;
}

/** The tab stop stays in the page however far it is scrolled away, or the focus would be lost. */
const useRangeWith = (index: number) =>
  useCallback(
    (range: Range) => {
      const indexes = defaultRangeExtractor(range);
      const missing = index >= 0 && index < range.count && !indexes.includes(index);
      return missing ? [...indexes, index].sort((a, b) => a - b) : indexes;
    },
    [index],
  );

interface Contents {
  lines: Line[];
  columns: GridColumn[];
  longestKey: number;
  tabStop: Place;
  /** The line and the column whose panel is open, or -1. A link can open one that is out of view. */
  opened: { line: number; holder: number };
}

/** The lines and columns that are in view, and where each stands. */
export function useGridWindow(scroller: Scroller, { lines, columns, longestKey, tabStop, opened }: Contents) {
  const { lead, holder } = widthsFor(useWidth(scroller), longestKey, columns.length);
  const getScrollElement = () => scroller.current;
  // A new `getItemKey` is what makes a virtualizer work its sizes out again.
  const down = useVirtualizer({
    getScrollElement,
    count: lines.length,
    estimateSize: (index) => lineHeights[lines[index]?.kind ?? 'endpoint'],
    getItemKey: useCallback((index: number) => lines[index]?.key ?? index, [lines]),
    rangeExtractor: useRangeWith(tabStop.line),
    overscan: 6,
    // The lines start below the header, so each ends that much further down than its own offset says.
    scrollPaddingEnd: HEADER_HEIGHT,
  });
  const across = useVirtualizer({
    getScrollElement,
    horizontal: true,
    count: columns.length,
    estimateSize: () => holder,
    getItemKey: useCallback((index: number) => `${index}:${holder}`, [holder]),
    rangeExtractor: useRangeWith(tabStop.column - FIRST_HOLDER),
    paddingStart: lead,
    scrollPaddingStart: lead,
  });
  useEffect(() => {
    if (opened.line >= 0) down.scrollToIndex(opened.line);
    if (opened.holder >= 0) across.scrollToIndex(opened.holder);
  }, [opened.line, opened.holder, down, across]);

  const items = across.getVirtualItems();
  const inView = useMemo(
    () => items.flatMap((item) => columns.slice(item.index, item.index + 1).map((column) => ({ item, column }))),
    [items, columns],
  );
  return {
    lead,
    inView,
    linesInView: down.getVirtualItems(),
    width: across.getTotalSize(),
    height: down.getTotalSize(),
  };
}
