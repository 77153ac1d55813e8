import { z } from 'zod';
import { limits } from '@/lib/policy/limits';
import { text } from './fields';

function parsedIfText(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value || '[]') : value;
  } catch {
    return value;
  }
}

/** A list, or a string that holds one in JSON, which is how Light Portal's clients send it. */
const listOf = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value: z.input<Item>[] | string) => parsedIfText(value), z.array(item).max(20)).default([]);

// By the schema of `sorting`, which an input keeps when it is extended.
const fieldsBySorting = new WeakMap<object, readonly string[]>();

/** The fields that an input can sort and filter by, if it is a list's. */
export const listFields = (input: z.ZodType) =>
  input instanceof z.ZodObject ? fieldsBySorting.get(input.shape.sorting) : undefined;

/** The parameters of a list. `sorting` and `filters` may name only `fields`, by their own names or their wire names. */
export function listInput<const Field extends string>(
  fields: readonly [Field, ...Field[]],
  wireNames: Readonly<Record<string, string>> = {},
) {
  const ownName = (id: string) => fields.find((field) => wireNames[field] === id) ?? id;
  const id = z.preprocess(ownName, z.enum(fields));
  const sorting = listOf(z.object({ id, desc: z.boolean().default(false) }));
  fieldsBySorting.set(sorting, fields);
  return z.object({
    offset: z.int32().min(0).default(0),
    limit: z
      .int()
      .min(1)
      .max(limits.pageSize, `A page holds at most ${limits.pageSize} rows.`)
      .default(limits.pageSize),
    globalFilter: text(200).default(''),
    filters: listOf(z.object({ id, value: z.union([text(200), z.number(), z.boolean()]) })),
    sorting,
    /** Light Portal lists deleted rows for `false`. None is kept here, so that list is empty. */
    active: z.boolean().nullish(),
  });
}

export type ListInput<Field extends string = string> = z.output<ReturnType<typeof listInput<Field>>>;

export const listOutput = <Item extends z.ZodType>(item: Item) => z.object({ total: z.int(), items: z.array(item) });
