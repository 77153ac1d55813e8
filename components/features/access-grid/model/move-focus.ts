/** Column 0 holds the checkboxes, column 1 the endpoints' names, and the holders follow. */
export interface Place {
  line: number;
  column: number;
}
export const FIRST_HOLDER = 2;

interface Bounds {
  lines: number;
  columns: number;
  /** How many lines are in view. */
  page: number;
}

const clamp = (value: number, count: number) => Math.max(0, Math.min(value, count - 1));

export const within = ({ line, column }: Place, { lines, columns }: Omit<Bounds, 'page'>): Place => ({
  line: clamp(line, lines),
  column: clamp(column, columns),
});

/** Where a key takes the focus, if it is one that moves it. `toEnd` is Control or Command. */
export function moveFocus({ line, column }: Place, key: string, toEnd: boolean, bounds: Bounds): Place | undefined {
  const step = toEnd ? Infinity : 1;
  const moves: Record<string, Place> = {
    ArrowUp: { line: line - step, column },
    ArrowDown: { line: line + step, column },
    ArrowLeft: { line, column: column - step },
    ArrowRight: { line, column: column + step },
    PageUp: { line: line - bounds.page, column },
    PageDown: { line: line + bounds.page, column },
    Home: { line: toEnd ? 0 : line, column: 0 },
    End: { line: toEnd ? Infinity : line, column: Infinity },
  };
  const place = moves[key];
  return place && within(place, bounds);
}
