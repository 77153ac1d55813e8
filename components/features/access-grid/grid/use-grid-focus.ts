import { type FocusEvent, type KeyboardEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Line } from '@/components/features/access-grid/model/lines';
import { FIRST_HOLDER, moveFocus, type Place, within } from '@/components/features/access-grid/model/move-focus';
import { lineHeights } from './frame';
import type { Scroller } from './use-grid-window';

function placeOf(target: EventTarget): Place | undefined {
  const { line, column } = target instanceof HTMLElement ? target.dataset : {};
  return line && column ? { line: Number(line), column: Number(column) } : undefined;
}

/** One tab stop for the whole grid, which the arrow keys move. */
export function useGridFocus(scroller: Scroller, lines: readonly Line[], holders: number) {
  const [wanted, setWanted] = useState<Place>({ line: 0, column: 1 });
  const bounds = { lines: lines.length, columns: holders + FIRST_HOLDER };
  // A group's heading has no cells to stop at, but passing through it must not lose the column.
  const settle = (place: Place): Place => {
    const { line, column } = within(place, bounds);
    return { line, column: lines[line]?.kind === 'group' ? Math.min(column, 1) : column };
  };
  const tabStop = settle(wanted);

  function moveTo(place: Place) {
    flushSync(() => setWanted(place));
    const { line, column } = settle(place);
    const control = scroller.current?.querySelector<HTMLElement>(`[data-line="${line}"][data-column="${column}"]`);
    control?.focus({ preventScroll: true });
    const target =
      column < FIRST_HOLDER && place.column >= FIRST_HOLDER ? control?.closest('tr') : control?.closest('td, th');
    target?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  function onKeyDown(event: KeyboardEvent) {
    if (!placeOf(event.target) || event.altKey) return;
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / lineHeights.endpoint) - 1;
    const from = event.key === 'ArrowLeft' || event.key === 'ArrowRight' ? tabStop : within(wanted, bounds);
    const place = moveFocus(from, event.key, event.ctrlKey || event.metaKey, { ...bounds, page });
    if (!place) return;
    event.preventDefault();
    moveTo(place);
  }

  function onFocus(event: FocusEvent<HTMLElement>) {
    const place = placeOf(event.target);
    if (place && event.target.tabIndex < 0) setWanted(place);
  }

  return { tabStop, onKeyDown, onFocus };
}
