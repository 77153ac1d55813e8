import { describeColumns, describeHolder } from '@/lib/policy/document/describe';
import type { ColumnEntry, Holder } from '@/lib/policy/document/types';
import { columnPath, formatPointer } from '@/lib/policy/json/pointer';
import { type Filtering, filtersHeld, notAllObjects } from './table';

/** The listed columns by key. `true` is a whole column, and a tree is some of what lies inside one. */
type Tree = Map<string, Tree | true>;

export interface ColumnFilter {
  readonly holder: Holder;
  readonly keeps: boolean;
  readonly tree: Tree;
  readonly description: string;
}

function add(tree: Tree, [name, ...below]: string[]) {
  if (name === undefined || tree.get(name) === true) return;
  const branch = below.length === 0 ? true : (tree.get(name) ?? new Map());
  tree.set(name, branch);
  if (branch !== true) add(branch, below);
}

export function compileColumnFilter(entry: ColumnEntry): ColumnFilter {
  const holder = { dimension: entry.dimension, name: entry.name };
  const tree: Tree = new Map();
  for (const column of entry.columns) add(tree, columnPath(column));
  const description = `The filter for ${describeHolder(holder)} shows ${describeColumns(entry)}.`;
  return { holder, keeps: entry.mode === 'keep', tree, description };
}

/** Where a node is, for a trace: its pointer, and its column's keys, which leave out positions in lists. */
interface Spot {
  pointer: string;
  keys: string[];
}

function applyFilter({ holder, keeps, tree: root, description }: ColumnFilter, { table, ruleId, trace }: Filtering) {
  const { outline } = table;

  function drop(node: number, spot: Spot | undefined) {
    outline.remove(node);
    if (!spot) return;
    const [top = '', ...below] = spot.keys;
    const column = below.length === 0 && !top.startsWith('/') ? top : formatPointer(spot.keys);
    trace?.push({
      step: 'drop-column',
      pointer: spot.pointer,
      column,
      ruleId,
      holder: { ...holder },
      message: description,
    });
  }

  function trimObject(object: number, tree: Tree, spot: Spot | undefined) {
    for (
      let member = outline.first(object), end = outline.after(object);
      member < end;
      member = outline.after(member)
    ) {
      if (outline.isRemoved(member)) continue;
      const name = outline.name(member);
      const listed = tree.get(name);
      if (listed === (keeps ? true : undefined)) continue;
      const inner = spot && { pointer: spot.pointer + formatPointer([name]), keys: [...spot.keys, name] };
      if (listed === undefined || listed === true) drop(member, inner);
      else trimInside(member, listed, inner);
    }
  }

  function trimInside(node: number, tree: Tree, spot: Spot | undefined) {
    if (outline.isObject(node)) return trimObject(node, tree, spot);
    // A keep list asked only for parts of this value, and a plain value has none.
    if (!outline.isList(node)) return keeps && !outline.isNull(node) ? drop(node, spot) : undefined;
    for (let item = outline.first(node), index = 0; item < outline.after(node); item = outline.after(item), index++) {
      if (outline.isRemoved(item)) continue;
      const inner = spot && { pointer: `${spot.pointer}/${index}`, keys: spot.keys };
      // Whoever removes `/phones/0` may mean the position or the key, so both go.
      const atPosition = keeps ? undefined : tree.get(String(index));
      if (atPosition === true) drop(item, inner);
      else for (const each of atPosition ? [atPosition, tree] : [tree]) trimInside(item, each, inner);
    }
  }

  for (const row of table.rows) trimObject(row, root, trace && { pointer: table.pointerOf(row), keys: [] });
}

function describeEntries(applied: readonly ColumnFilter[]): string {
  if (applied.length === 0) return 'No column filter is for this caller, so every column is shown.';
  const together = applied.length > 1 ? ' The caller gets only the columns that all of these show.' : '';
  return applied.map(({ description }) => description).join(' ') + together;
}

/** Applies every entry that the caller holds. Returns why the response must fail, if it must. */
export function filterColumns(filters: readonly ColumnFilter[], filtering: Filtering): string | undefined {
  const { table, ruleId, trace } = filtering;
  if (!table.rows.every((row) => table.outline.isObject(row))) return notAllObjects;
  const applied = filtersHeld(filters, filtering);
  trace?.push({
    step: 'entries',
    filter: 'columns',
    ruleId,
    applied: applied.map(({ holder }) => ({ ...holder })),
    message: describeEntries(applied),
  });
  for (const filter of applied) applyFilter(filter, filtering);
  return undefined;
}
