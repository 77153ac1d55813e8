import { z } from 'zod';
import type { Contract } from '@/lib/contracts/define';
import { listFields } from '@/lib/contracts/lists';

export const wireName = ({ wireNames = {} }: Contract, field: string) => wireNames[field] ?? field;

/** The columns of a paged list, by their names on the wire. Undefined for any other operation. */
export function listFacts(contract: Contract) {
  const { items, total } = contract.output instanceof z.ZodObject ? contract.output.shape : ({} as z.ZodRawShape);
  if (contract.kind !== 'query' || !total || !(items instanceof z.ZodArray)) return undefined;
  const row = items.element instanceof z.ZodObject ? items.element.shape : {};
  // A field that some callers are not shown would pass in SQL, and then fail in the runtime.
  const always = (listFields(contract.input) ?? []).filter((field) => row[field]?.safeParse(undefined).error);
  return {
    columns: Object.keys(row).map((field) => wireName(contract, field)),
    /** The columns that a row filter can name, each with its field. */
    inSql: new Map(always.map((field) => [wireName(contract, field), field])),
  };
}
