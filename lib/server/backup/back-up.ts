import type pg from 'pg';
import { appliedMigrations, type Migration, pendingAfter, readMigrations } from '@/lib/server/db/migrate';
import { inTransaction } from '@/lib/server/db/transaction';
import { quote, readTables, type Table, type Totals } from './catalog';
import { type Part, writeBackup } from './file';

const FETCH = { rows: 5000, bytes: 16_000_000 };

export const noStore = () => new Error('It holds no Lightkeeper store.');

/** A revision can be many megabytes, so a table's widest row settles how many are read at once. */
async function rowsPerFetch(client: pg.ClientBase, { name, columns }: Table): Promise<number> {
  const texts = columns.filter(({ type }) => type === 'text');
  const width = ['1', ...texts.map((column) => `coalesce(octet_length(${quote(column.name)}), 0)`)].join(' + ');
  const { rows } = await client.query<{ widest: number | null }>(`SELECT max(${width}) AS widest FROM ${quote(name)}`);
  return Math.min(FETCH.rows, Math.ceil(FETCH.bytes / (rows[0]?.widest ?? 1)));
}

async function* rowsOf(client: pg.ClientBase, table: Table): AsyncGenerator<string[]> {
  const text = `FETCH ${await rowsPerFetch(client, table)} FROM backup`;
  const values = table.columns.map(({ name }) => `${quote(name)}::text`);
  await client.query(`DECLARE backup NO SCROLL CURSOR FOR SELECT ${values} FROM ${quote(table.name)}`);
  for (;;) {
    const { rows } = await client.query({ text, rowMode: 'array' });
    if (rows.length === 0) break;
    yield rows.map((row) => JSON.stringify(row));
  }
  await client.query('CLOSE backup');
}

async function* partsOf(client: pg.ClientBase, known: readonly Migration[], totals: Totals): AsyncGenerator<Part> {
  // The lock comes before the snapshot, which the first query takes, and makes a migration wait.
  await client.query(
    `LOCK "Migration" IN ACCESS SHARE MODE; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3`,
  );
  const migrations = await appliedMigrations(client);
  pendingAfter(migrations, known);
  yield { createdAt: new Date().toISOString(), migrations };
  for (const table of await readTables(client, known)) {
    totals.tables += 1;
    yield { table: table.name, columns: table.columns.map(({ name }) => name) };
    for await (const rows of rowsOf(client, table)) {
      totals.rows += rows.length;
      yield { rows };
    }
  }
}

/** Writes every table as of one moment, while servers go on writing. An older store is saved as it is, unmigrated. */
export async function backUp(pool: pg.Pool, file: string, known = readMigrations()): Promise<Totals> {
  if ((await appliedMigrations(pool)).length === 0) throw noStore();
  const totals = { tables: 0, rows: 0 };
  const write = (client: pg.ClientBase) => writeBackup(file, partsOf(client, known, totals));
  await inTransaction(pool, write, 'ISOLATION LEVEL REPEATABLE READ READ ONLY');
  return totals;
}
