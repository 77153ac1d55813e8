import { childrenOf, parentsFirst } from '@/lib/policy/draft/lineage';

/**
 * Places a forest from left to right: a column for each depth, a row for each leaf, and a parent midway along its
 * children. One whose parent is not given counts as a root, and one with several goes with the deepest, so that every
 * line runs to the right.
 */
export function layOutTree(nodes: readonly { name: string; parents?: readonly string[] }[]) {
  const names = new Set(nodes.map(({ name }) => name));
  const parents = new Map(nodes.map(({ name, parents = [] }) => [name, parents.filter((one) => names.has(one))]));
  const depths = new Map<string, number>();
  const depthOf = (name = '') => depths.get(name) ?? 0;
  for (const name of parentsFirst(parents)) {
    const deepest = parents.get(name)?.toSorted((a, b) => depthOf(b) - depthOf(a)) ?? [];
    parents.set(name, deepest.slice(0, 1));
    depths.set(name, depthOf(deepest[0]) + 1);
  }
  const children = childrenOf(parents);
  const places = new Map<string, { column: number; row: number }>();
  let leaves = 0;

  function place(name: string, column: number): number {
    const [first, ...rest] = children.get(name)?.map((child) => place(child, column + 1)) ?? [];
    const row = first === undefined ? leaves++ : (first + (rest.at(-1) ?? first)) / 2;
    places.set(name, { column, row });
    return row;
  }

  const roots = [...names].filter((name) => !parents.get(name)?.length);
  // Branches come before those that stand alone.
  for (const root of roots.sort((a, b) => Number(children.has(b)) - Number(children.has(a)))) place(root, 0);
  return { places, rows: leaves };
}
