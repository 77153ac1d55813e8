import { type ColumnList, NO_COLUMN } from '@/lib/policy/document/types';
import type { Path } from '@/lib/policy/export/gateway/facts';
import { columnPath } from '@/lib/policy/json/pointer';
import { memoised } from '@/lib/policy/memoised';

// A path leads to a plain value in a row. A number in it is a position in a list.

/** Stands for every column that no list names. */
export const OTHER = 'otherColumn';

interface Tree {
  whole: boolean;
  below: Map<string, Tree>;
}

const treeOf = memoised((list: ColumnList): Tree => {
  const root: Tree = { whole: false, below: new Map() };
  for (const column of list.columns) {
    let node = root;
    for (const name of columnPath(column)) {
      const next = node.below.get(name) ?? { whole: false, below: new Map() };
      node.below.set(name, next);
      node = next;
    }
    node.whole = true;
  }
  return root;
});

function names(tree: Tree | undefined, [step, ...rest]: Path, byPosition: boolean): boolean {
  if (!tree || tree.whole || step === undefined) return !!tree?.whole;
  const named = () => names(tree.below.get(String(step)), rest, byPosition);
  return typeof step === 'string' ? named() : names(tree, rest, byPosition) || (byPosition && named());
}

export const shows = (lists: readonly ColumnList[], path: Path) =>
  lists.every((list) => names(treeOf(list), path, list.mode === 'remove') === (list.mode === 'keep'));

/** A path from every class that the lists can tell apart. */
function pathsOf(lists: readonly ColumnList[]): Path[] {
  const listed = lists.flatMap(({ columns }) => columns.filter((column) => column !== NO_COLUMN).map(columnPath));
  const other = listed.some((path) => path.includes(OTHER)) ? `${OTHER}${'_'.repeat(9)}` : OTHER;
  const parents = listed.flatMap((path) => path.map((_, length) => path.slice(0, length)));
  const paths = [
    ...listed,
    [other],
    ...parents.map((path) => [...path, other]),
    ...parents.filter((path) => path.length),
  ];
  const distinct = <T>(items: T[]) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
  const positions = distinct(
    listed.flatMap((path) => path.flatMap((step, at) => (at > 0 && /^\d+$/.test(step) ? [path.slice(0, at + 1)] : []))),
  );
  const inLists = positions.flatMap((position) => {
    const at = position.length - 1;
    const below = paths.filter((path) => position.every((step, index) => index === at || path[index] === step));
    return below.map((path): Path => [...path.slice(0, at), Number(position[at]), ...path.slice(at)]);
  });
  return distinct<Path>([...paths, ...inLists]);
}

/** What `to` shows and `from` hides, among what `own`, which is one of `from`, hides. */
export const gainedColumns = (own: ColumnList, from: readonly ColumnList[], to: readonly ColumnList[]): Path[] =>
  pathsOf([...to, ...from]).filter((path) => !shows([own], path) && shows(to, path));
