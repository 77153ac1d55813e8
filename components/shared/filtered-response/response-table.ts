import { formatPointer, parsePointer } from '@/lib/policy/json/pointer';
import { isRecord, own } from '@/lib/policy/json/values';
import type { TraceStep } from '@/lib/policy/trace';

export interface Placed {
  value: unknown;
  /** Where it stands in the response. */
  pointer: string;
}

export interface TableColumn {
  /** The pointer within a row. */
  pointer: string;
  segments: string[];
}

export interface ResponseTable {
  /** The response is one row, and not a list of them. */
  single: boolean;
  rows: Placed[];
  columns: TableColumn[];
  /** What stands beside the rows in an envelope. */
  siblings: Placed[];
}

/** Objects nested deeper than this are shown whole, inside one cell. */
const COLUMN_DEPTH = 3;

export const child = ({ pointer }: Placed, key: string | number, value: unknown): Placed => ({
  value,
  pointer: pointer + formatPointer([String(key)]),
});

export const valueAt = (value: unknown, segments: readonly string[]) =>
  segments.reduce((inner, key) => {
    if (Array.isArray(inner)) return inner[Number(key)];
    return isRecord(inner) ? own(inner, key) : undefined;
  }, value);

function columnsOf(values: readonly unknown[], above: string[]): TableColumn[] {
  const cellsByKey = new Map<string, unknown[]>();
  for (const [key, cell] of values.filter(isRecord).flatMap((record) => Object.entries(record))) {
    const cells = cellsByKey.get(key) ?? [];
    cellsByKey.set(key, cells);
    if (cell !== null) cells.push(cell);
  }
  return [...cellsByKey].flatMap(([key, cells]) => {
    const segments = [...above, key];
    const nested = segments.length < COLUMN_DEPTH && cells.every(isRecord) ? columnsOf(cells, segments) : [];
    return nested.length > 0 ? nested : [{ pointer: formatPointer(segments), segments }];
  });
}

function siblingsOf(at: Placed, [next, ...rest]: readonly string[]): Placed[] {
  if (next === undefined || !isRecord(at.value)) return [];
  return Object.entries(at.value).flatMap(([key, value]) =>
    key === next ? siblingsOf(child(at, key, value), rest) : [child(at, key, value)],
  );
}

/** Lays a response out as the filters see it. One that holds no objects has no table. */
export function responseTable(body: unknown, rowsAt?: string): ResponseTable | undefined {
  const inItems = isRecord(body) && Array.isArray(own(body, 'items')) ? ['items'] : [];
  const told = rowsAt === undefined ? undefined : parsePointer(rowsAt);
  const path = told && valueAt(body, told) !== undefined ? told : inItems;
  const found = { value: valueAt(body, path), pointer: formatPointer(path) };
  const single = !Array.isArray(found.value);
  const rows = Array.isArray(found.value) ? found.value.map((row, index) => child(found, index, row)) : [found];
  const values = rows.map((row) => row.value);
  if (!values.every(isRecord)) return undefined;
  return { single, rows, columns: columnsOf(values, []), siblings: siblingsOf({ value: body, pointer: '' }, path) };
}

export type Drop = Extract<TraceStep, { step: 'drop-row' | 'drop-column' }>;
export type Drops = ReadonlyMap<string, Drop>;

export const dropsOf = (trace: readonly TraceStep[]): Drops =>
  new Map(
    trace.flatMap((step) => (step.step === 'drop-row' || step.step === 'drop-column' ? [[step.pointer, step]] : [])),
  );

/** The step that dropped a cell, or an object that holds it, in a row that may itself be kept. */
export function dropOfCell(drops: Drops, row: Placed, { segments }: TableColumn): Drop | undefined {
  return segments.map((_, depth) => drops.get(row.pointer + formatPointer(segments.slice(0, depth + 1)))).find(Boolean);
}

/** The columns that no kept row has any more, each with the reason, and all dropped columns by reason. */
export function droppedColumns({ rows, columns }: ResponseTable, drops: Drops) {
  const kept = rows.filter((row) => !drops.has(row.pointer));
  const gone = new Map<string, string>();
  for (const column of columns) {
    const holding = kept.filter((row) => valueAt(row.value, column.segments) !== undefined);
    const steps = holding.map((row) => dropOfCell(drops, row, column));
    if (steps[0] && steps.every(Boolean)) gone.set(column.pointer, steps[0].message);
  }
  const namesByReason = new Map<string, Set<string>>();
  for (const drop of drops.values()) {
    if (drop.step !== 'drop-column') continue;
    namesByReason.set(drop.message, (namesByReason.get(drop.message) ?? new Set<string>()).add(drop.column));
  }
  return { gone, reasons: [...namesByReason].map(([message, names]) => ({ message, names: [...names] })) };
}
