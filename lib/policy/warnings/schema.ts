import { columnName } from '@/lib/policy/api/columns';
import type { Column, ResponseLayout } from '@/lib/policy/api/types';
import { columnPath } from '@/lib/policy/json/pointer';
import { memoised } from '@/lib/policy/memoised';

/** A layout, indexed for looking columns up. */
export interface Schema {
  layout: ResponseLayout;
  columns: Map<string, Column>;
  /** The columns whose own keys are listed. */
  parents: Set<string>;
}

// Endpoints that return one schema share its list of columns.
const indexColumns = memoised((columns: Column[]) => {
  const nested = columns.map(({ name }) => columnPath(name)).filter((keys) => keys.length > 1);
  return {
    columns: new Map(columns.map((column) => [column.name, column])),
    parents: new Set(nested.map((keys) => columnName(keys.slice(0, -1)))),
  };
});

export function indexLayout(layout: ResponseLayout): Schema {
  const index = indexColumns(layout.columns);
  return { layout, columns: index.columns, parents: index.parents };
}

/** True only where the schema lists the keys of the object that the column would be in. */
export function lacksColumn({ layout, columns, parents }: Schema, keys: string[]): boolean {
  const depth = keys.findIndex((_, index) => !columns.has(columnName(keys.slice(0, index + 1))));
  if (depth <= 0) return depth === 0 && !layout.open;
  const parent = columnName(keys.slice(0, depth));
  const type = columns.get(parent)?.type;
  if (type === 'array' && /^\d+$/.test(keys[depth] ?? '')) return false;
  return parents.has(parent) || (type !== undefined && type !== 'object' && type !== 'array');
}
