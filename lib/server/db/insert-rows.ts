import { Prisma } from '@/lib/server/generated/client';
import type { Transaction } from './database';

const BATCH = 10_000;

export const quoted = (name: string) => Prisma.raw(`"${name}"`);

/**
 * Inserts rows of one shape in a statement per 10,000, several times faster than `createMany`.
 * With `replaceOn`, a row that has the same values in those columns is overwritten.
 */
export async function insertRows<Row extends object>(
  tx: Transaction,
  model: Prisma.ModelName,
  rows: readonly Row[],
  replaceOn?: readonly (keyof Row & string)[],
): Promise<void> {
  const [first] = rows;
  if (!first) return;
  const table = quoted(model);
  const columns = Object.keys(first).map(quoted);
  const list = Prisma.join(columns);
  const assignments = Prisma.join(columns.map((column) => Prisma.sql`${column} = EXCLUDED.${column}`));
  const onConflict = replaceOn
    ? Prisma.sql`ON CONFLICT (${Prisma.join(replaceOn.map(quoted))}) DO UPDATE SET ${assignments}`
    : Prisma.empty;

  for (let start = 0; start < rows.length; start += BATCH) {
    const json = JSON.stringify(rows.slice(start, start + BATCH));
    await tx.$executeRaw`INSERT INTO ${table} (${list})
      SELECT ${list} FROM jsonb_populate_recordset(NULL::${table}, ${json}::jsonb) ${onConflict}`;
  }
}
