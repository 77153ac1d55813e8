import { z } from 'zod';
import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import { type ColumnType, type FieldCondition, fieldFilters } from './row-conditions';

const exactly = {
  number: z.coerce.number().pipe(z.int32()),
  time: z.coerce.date().min(new Date('1970-01-01Z')).max(new Date('9999-12-31Z')),
  uuid: z.guid(),
  boolean: z.union([z.boolean(), z.stringbool()]),
};

interface Listing<Field extends string> {
  /** Text is searched, and filtered by substring in any case. The rest is filtered exactly. */
  columns: Record<Field, ColumnType>;
  /** The default order. It ends every other order too, so it must tell all rows apart or pages could overlap. */
  order: [field: string, direction: 'asc' | 'desc'][];
  /** The fields that belong to a related table, with the relations that lead to it. */
  through?: Record<string, string[]>;
}

/** A tenant's filters on one call of a list. */
export interface Narrowing {
  /** A row must meet them all. Undefined stands for one that no row meets. */
  conditions: (FieldCondition | undefined)[];
  hides(field: string): boolean;
  /** Set by `paging`, so that a list which went around it is found out. */
  applied: boolean;
}

// No request can carry a symbol, and a handler's `...rest` keeps it.
const NARROWING = Symbol('narrowing');

export const narrowed = (input: unknown, narrowing: Narrowing) => Object.assign({ [NARROWING]: narrowing }, input);

// Prisma passes LIKE's own wildcards through.
const containing = (text: string) => ({ contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' });

function condition(column: ColumnType, value: string | number | boolean, index: number): unknown {
  if (column === 'text') return containing(String(value));
  const parsed = exactly[column].safeParse(value);
  if (!parsed.success) throw fieldError(`filters.${index}.value`, `This filter needs a ${column}.`);
  return parsed.data;
}

/** A list's parameters as Prisma takes them, so that totals and pages come from the database and are exact. */
export function paging<Field extends string>(
  input: ListInput<Field> & { [NARROWING]?: Narrowing },
  { columns, order, through = {} }: Listing<Field>,
) {
  const narrowing = input[NARROWING];
  if (narrowing) narrowing.applied = true;
  const types = new Map<string, ColumnType>(Object.entries(columns));
  const hidden = (field: string) => !!narrowing?.hides(field);
  const shown = [...types.keys()].filter((field) => !hidden(field));

  const on = (field: string, value: unknown) =>
    (through[field] ?? []).reduceRight<object>((inner, relation) => ({ [relation]: inner }), { [field]: value });
  // Prisma passes over an empty OR inside an AND, which would keep every row.
  const anyOf = (OR: object[]) => (OR.length > 0 ? { OR } : on(order.at(-1)?.[0] ?? '', { in: [] }));

  function named(field: string, parameter: string) {
    if (hidden(field)) throw fieldError(parameter, 'You may not see this column, so you cannot filter or sort by it.');
    return field;
  }

  function kept(wanted: FieldCondition | undefined) {
    const type = wanted && types.get(wanted.field);
    return anyOf(type ? fieldFilters(type, wanted).map((filter) => on(wanted.field, filter)) : []);
  }

  const AND = input.filters.flatMap(({ id, value }, index) =>
    value === '' ? [] : on(named(id, `filters.${index}.id`), condition(columns[id], value, index)),
  );
  const sought = input.globalFilter.trim();
  const searched = shown.filter((field) => types.get(field) === 'text');
  if (sought) AND.push(anyOf(searched.map((field) => on(field, containing(sought)))));
  if (input.active === false) AND.push(anyOf([]));
  AND.push(...(narrowing?.conditions.map(kept) ?? []));

  const usual = order.filter(([field]) => !hidden(field));
  const orderBy = [
    ...input.sorting.map(({ id, desc }, index) => on(named(id, `sorting.${index}.id`), desc ? 'desc' : 'asc')),
    ...usual.map(([field, direction]) => on(field, direction)),
    // Order tells of a column too, so the shown ones stand in for one that is hidden.
    ...(usual.length < order.length ? shown.map((field) => on(field, 'asc')) : []),
  ];
  return { AND, page: { orderBy, skip: input.offset, take: input.limit } };
}
