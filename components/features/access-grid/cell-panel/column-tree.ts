import { columnName } from '@/lib/policy/api/columns';
import type { Column } from '@/lib/policy/api/types';
import type { ColumnList } from '@/lib/policy/document/types';
import { columnPath, formatPointer } from '@/lib/policy/json/pointer';

export interface ColumnNode {
  /** As a filter names it. */
  name: string;
  /** The same as a pointer, so that `buyer` and `/buyer` are one column. */
  pointer: string;
  label: string;
  depth: number;
  /** Absent for a column that was typed, or that only the filter names. */
  known?: Column;
  children: ColumnNode[];
}

export const pointerOf = (name: string) => formatPointer(columnPath(name));

/** The top-level columns, each holding its nested ones. */
export function columnTree(known: readonly Column[], otherNames: readonly string[]): ColumnNode[] {
  const roots: ColumnNode[] = [];
  const nodes = new Map<string, ColumnNode>();
  function nodeAt(segments: string[]): ColumnNode {
    const pointer = formatPointer(segments);
    const found = nodes.get(pointer);
    if (found) return found;
    const depth = segments.length - 1;
    const node = { name: columnName(segments), pointer, label: segments[depth] ?? '', depth, children: [] };
    nodes.set(pointer, node);
    (depth === 0 ? roots : nodeAt(segments.slice(0, -1)).children).push(node);
    return node;
  }
  for (const column of known) nodeAt(columnPath(column.name)).known = column;
  for (const name of otherNames) nodeAt(columnPath(name));
  return roots;
}

const isWithin = (pointer: string, outer: string) => pointer === outer || pointer.startsWith(`${outer}/`);

/** Tells how much of a column a list names: all of it, some nested columns, or nothing. */
function coverageBy(names: readonly string[]) {
  const pointers = names.map(pointerOf);
  return ({ pointer }: ColumnNode) => {
    if (pointers.some((listed) => isWithin(pointer, listed))) return 'all';
    return pointers.some((listed) => isWithin(listed, pointer)) ? 'some' : 'none';
  };
}

export function shownBy(list: ColumnList | null): (node: ColumnNode) => boolean | 'indeterminate' {
  const coverage = coverageBy(list?.columns ?? []);
  return (node) => {
    const covered = coverage(node);
    return covered === 'some' ? 'indeterminate' : (covered === 'all') === (list?.mode === 'keep');
  };
}

/** The fewest names for everything under `nodes` that `names` leaves out. */
function complement(nodes: readonly ColumnNode[], names: readonly string[]): string[] {
  const coverage = coverageBy(names);
  const rest = (node: ColumnNode): string[] =>
    ({ all: () => [], some: () => node.children.flatMap(rest), none: () => [node.name] })[coverage(node)]();
  return nodes.flatMap(rest);
}

export const flatten = (nodes: readonly ColumnNode[]): ColumnNode[] =>
  nodes.flatMap((node) => [node, ...flatten(node.children)]);

/** The other kind of list, with the same known columns shown. */
export const inverted = (tree: readonly ColumnNode[], { mode, columns }: ColumnList): ColumnList => ({
  mode: mode === 'keep' ? 'remove' : 'keep',
  columns: complement(tree, columns),
});

/** Shows or hides one column. The rest of the list stays as written, since a parent also stands for columns not yet known. */
export function setShown(tree: readonly ColumnNode[], list: ColumnList, node: ColumnNode, shown: boolean): ColumnList {
  const others = list.columns.filter((name) => !isWithin(pointerOf(name), node.pointer));
  const holdsNode = (name: string) => isWithin(node.pointer, pointerOf(name));
  if (shown === (list.mode === 'keep')) {
    return { ...list, columns: others.some(holdsNode) ? others : [...others, node.name] };
  }
  const without = (name: string) =>
    complement(
      flatten(tree).filter(({ pointer }) => pointer === pointerOf(name)),
      [node.name],
    );
  return { ...list, columns: others.flatMap((name) => (holdsNode(name) ? without(name) : [name])) };
}
