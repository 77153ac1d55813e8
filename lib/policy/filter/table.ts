import type { Holder } from '@/lib/policy/document/types';
import type { Call } from '@/lib/policy/endpoint/call';
import type { Engine } from '@/lib/policy/endpoint/engine';
import { type Outline, ROOT } from '@/lib/policy/json/outline';
import { formatPointer } from '@/lib/policy/json/pointer';
import type { TraceStep } from '@/lib/policy/trace';

/** The rows of a response, as nodes of its outline. */
export interface Table {
  readonly outline: Outline;
  /** `bare` is a top-level list, `wrapped` a list in an envelope, and `single` one object. */
  readonly kind: 'bare' | 'wrapped' | 'single';
  /** Those that no filter has dropped yet. */
  rows: number[];
  /** Where a row was before any filter. */
  pointerOf(row: number): string;
}

/** What a filter action works with. */
export interface Filtering {
  readonly engine: Engine;
  readonly call: Call;
  readonly table: Table;
  readonly ruleId: string;
  readonly trace: TraceStep[] | undefined;
}

function tableAt(outline: Outline, node: number, path: readonly string[]): Table | string {
  const base = formatPointer(path);
  if (outline.isObject(node)) return { outline, kind: 'single', rows: [node], pointerOf: () => base };
  if (!outline.isList(node)) return `${base || 'The response'} is a single value, which has no rows or columns.`;
  const rows = outline.children(node);
  if (node === ROOT && !rows.every((row) => outline.isObject(row))) return notAllObjects;
  let indexes: Map<number, number> | undefined;
  const pointerOf = (row: number) => {
    indexes ??= new Map(rows.map((each, index) => [each, index]));
    return `${base}/${indexes.get(row)}`;
  };
  return { outline, kind: node === ROOT ? 'bare' : 'wrapped', rows, pointerOf };
}

export const notAllObjects = 'The list of rows holds something that is not an object.';

const memberNamed = (outline: Outline, node: number, name: string) =>
  outline.isObject(node) ? outline.member(node, outline.keys.idOf(name)) : undefined;

function usualTable(outline: Outline): Table | string {
  const items = memberNamed(outline, ROOT, 'items');
  return items !== undefined && outline.isList(items) ? tableAt(outline, items, ['items']) : tableAt(outline, ROOT, []);
}

const isFlat = (outline: Outline) =>
  outline.children(ROOT).every((child) => outline.first(child) === outline.after(child));

/** Finds the rows, or says why the body has none that can be filtered. */
export function findTable(outline: Outline, rowsAt: readonly string[] | undefined, status: number): Table | string {
  if (!rowsAt) return usualTable(outline);
  let node: number | undefined = ROOT;
  for (const name of rowsAt) {
    node = memberNamed(outline, node, name);
    if (node === undefined) {
      // Rows that have moved would pass a remove list unseen. An error has none, and a flat body can hide none.
      if (status >= 400 || isFlat(outline)) return usualTable(outline);
      return `The response has nothing at ${formatPointer(rowsAt)}, where rowsAt says that its rows are.`;
    }
    if (outline.isNull(node)) return { outline, kind: 'wrapped', rows: [], pointerOf: () => '' };
  }
  return tableAt(outline, node, rowsAt);
}

/** Drops the rows that fail a test. A single object cannot leave, so it is emptied. */
export function keepRows(table: Table, keeps: (row: number) => boolean) {
  const { outline } = table;
  table.rows = table.rows.filter((row) => {
    if (keeps(row)) return true;
    for (const node of table.kind === 'single' ? outline.children(row) : [row]) outline.remove(node);
    return false;
  });
}

/** The filters whose holder the caller is. */
export function filtersHeld<Filter extends { holder: Holder }>(
  filters: readonly Filter[],
  { engine, call }: Filtering,
) {
  const held = new Map<string, Set<string>>();
  return filters.filter(({ holder: { dimension, name } }) => {
    const names = held.get(dimension) ?? new Set(engine.dimensionNamed(dimension).namesHeld(call.claims));
    held.set(dimension, names);
    return names.has(name);
  });
}
