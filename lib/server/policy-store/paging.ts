import { z } from 'zod';
import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';

const exactly = { number: z.coerce.number().pipe(z.int32()), time: z.coerce.date(), uuid: z.guid() };

/** Text is searched, and filtered by substring in any case. The rest is filtered exactly. */
type Column = 'text' | keyof typeof exactly;

interface Listing<Field extends string> {
  columns: Record<Field, Column>;
  /** The default order. It ends every other order too, so it must tell all rows apart or pages could overlap. */
  order: [field: string, direction: 'asc' | 'desc'][];
  /** The fields that belong to a related table, with the relations that lead to it. */
  through?: Record<string, string[]>;
}

// Prisma passes LIKE's own wildcards through.
const containing = (text: string) => ({ contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' });

function condition(column: Column, value: string | number | boolean, index: number): unknown {
  if (column === 'text') return containing(String(value));
  const parsed = exactly[column].safeParse(value);
  if (!parsed.success) throw fieldError(`filters.${index}.value`, `This filter needs a ${column}.`);
  return parsed.data;
}

/** A list's parameters as Prisma takes them, so that totals and pages come from the database and are exact. */
export function paging<Field extends string>(
  input: ListInput<Field>,
  { columns, order, through = {} }: Listing<Field>,
) {
  const on = (field: string, value: unknown) =>
    (through[field] ?? []).reduceRight<object>((inner, relation) => ({ [relation]: inner }), { [field]: value });
  const AND = input.filters.flatMap(({ id, value }, index) =>
    value === '' ? [] : on(id, condition(columns[id], value, index)),
  );
  const sought = input.globalFilter.trim();
  if (sought) {
    const searched = Object.entries(columns).filter(([, column]) => column === 'text');
    AND.push({ OR: searched.map(([field]) => on(field, containing(sought))) });
  }
  const orderBy = [
    ...input.sorting.map(({ id, desc }) => on(id, desc ? 'desc' : 'asc')),
    ...order.map(([field, direction]) => on(field, direction)),
  ];
  return { AND, page: { orderBy, skip: input.offset, take: input.limit } };
}
