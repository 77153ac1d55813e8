import { columnName } from '@/lib/policy/api/columns';
import { type ColumnList, NO_COLUMN } from '@/lib/policy/document/types';
import { columnPath, formatPointer } from '@/lib/policy/json/pointer';

type Path = string[];

const distinct = (paths: Path[]) => [...new Map(paths.map((path) => [formatPointer(path), path])).values()];
const outward = (path: Path) => path.map((_, last) => formatPointer(path.slice(0, last + 1)));

/** Tests whether a column is one of these, or lies inside one. */
function inside(paths: Path[]): (path: Path) => boolean {
  const listed = new Set(paths.map(formatPointer));
  return (path) => outward(path).some((pointer) => listed.has(pointer));
}

/** Tests whether one of these is a column, or lies inside it. */
function around(paths: Path[]): (path: Path) => boolean {
  const enclosing = new Set(paths.flatMap(outward));
  return (path) => enclosing.has(formatPointer(path));
}

const common = (a: Path[], b: Path[]) => distinct([...a.filter(inside(b)), ...b.filter(inside(a))]);

/** Removing `/phones/0` also removes the first item of a list, and with it a part of `/phones/number`. */
function reach(removed: Path): Path {
  const position = removed.findIndex((key, depth) => depth > 0 && /^\d+$/.test(key));
  return position < 0 ? removed : removed.slice(0, position);
}

/**
 * One list that shows what all of these show. A list cannot keep a column and remove a part of it,
 * so such a column is hidden whole, and named in `lost`.
 */
export function combineColumns(lists: readonly ColumnList[]): { list: ColumnList; lost: string[] } {
  const pathsOf = (wanted: ColumnList['mode']) =>
    lists.filter(({ mode }) => mode === wanted).map(({ columns }) => columns.map(columnPath));
  const removed = distinct(pathsOf('remove').flat());
  const keeps = pathsOf('keep');
  if (keeps.length === 0) return { list: { mode: 'remove', columns: removed.map(columnName) }, lost: [] };

  const reached = removed.map(reach);
  const [gone, inReach, holdsReach] = [inside(removed), inside(reached), around(reached)];
  const cut = (path: Path) => inReach(path) || holdsReach(path);
  const shown = keeps.reduce(common).filter((path) => !gone(path));
  const whole = shown.filter((path) => !cut(path)).map(columnName);
  return {
    list: { mode: 'keep', columns: whole.length > 0 ? whole : [NO_COLUMN] },
    lost: shown.filter(cut).map(columnName),
  };
}
