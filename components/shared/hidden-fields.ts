import { z } from 'zod';
import type { Contract } from '@/lib/contracts/define';
import { isRecord } from '@/lib/policy/json/values';

/** The fields that a list's contract promises and a row lacks: a column filter has removed them. */
export function hiddenFields({ output }: Contract, row: unknown): ReadonlySet<string> {
  const items = output instanceof z.ZodObject ? output.shape.items : undefined;
  if (!isRecord(row) || !(items instanceof z.ZodArray) || !(items.element instanceof z.ZodObject)) return new Set();
  const missing = Object.entries(items.element.shape).filter(
    ([field, schema]) => !(field in row) && schema._zod.optout !== 'optional',
  );
  return new Set(missing.map(([field]) => field));
}

/** What `read` makes of a row, unless it fails or `any` or `all` of the fields that it reads are hidden. */
export function unlessHidden<Row, Value>(
  hidden: ReadonlySet<string>,
  row: Row,
  read: (row: Row) => Value,
  when: 'any' | 'all',
): { value: Value } | undefined {
  if (hidden.size === 0 || !isRecord(row)) return { value: read(row) };
  const reads: boolean[] = [];
  const watched = new Proxy(row, {
    get(target, field) {
      reads.push(hidden.has(String(field)));
      return Reflect.get(target, field);
    },
  });
  try {
    const value = read(watched);
    return reads.includes(true) && (when === 'any' || !reads.includes(false)) ? undefined : { value };
  } catch {
    return undefined;
  }
}
