import { listed } from '@/components/shared/words';
import type { Holder } from '@/lib/policy/document/types';
import type { Inheritance, Inherited } from '@/lib/policy/draft/inherit';

export const inheritanceOf = ({ byRole }: Inherited, { dimension, name }: Holder) =>
  dimension === 'role' ? byRole.get(name) : undefined;

/** `from teller`, or `columns from teller` where the rest of the cell is the role's own. */
export function describeSource({ grant, rows, columns }: Inheritance): string {
  const from = `from ${listed([...new Set([...grant, ...rows, ...columns])])}`;
  if (grant.length > 0) return from;
  return `${columns.length === 0 ? 'rows' : rows.length === 0 ? 'columns' : 'filters'} ${from}`;
}
