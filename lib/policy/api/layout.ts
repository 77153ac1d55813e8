import { formatPointer } from '@/lib/policy/json/pointer';
import { columnName, columnsOf } from './columns';
import { isArrayShape, mayBeRow } from './envelope';
import { findRows } from './find-rows';
import { resolveShape } from './resolve-shape';
import type { ResponseLayout, Shape } from './types';

/**
 * Where a response keeps its rows and what they hold. If the schema has nothing at `rowsAt`, this is the layout that
 * the schema suggests, and its `rowsAt` differs. A response that the schema does not describe is `other` and open.
 */
export function layoutOf(shape: Shape | undefined, shapes: readonly Shape[], rowsAt?: string): ResponseLayout {
  const { kind, path, enclosing, holder } = findRows(shape, shapes, rowsAt);
  const row = isArrayShape(holder) ? resolveShape(holder.items, shapes) : holder;
  const siblings = enclosing.flatMap(({ properties = [] }, depth) =>
    properties
      .filter(({ name }) => name !== path[depth])
      .map(({ name }) => columnName([...path.slice(0, depth), name])),
  );
  return {
    kind,
    ...(kind === 'envelope' && { rowsAt: formatPointer(path) }),
    siblings,
    columns: mayBeRow(row) ? columnsOf(row, shapes) : [],
    open: mayBeRow(row) && (!!row.open || !row.properties),
  };
}
