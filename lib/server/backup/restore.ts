import type pg from 'pg';
import {
  applyMigrations,
  lockSchema,
  type Migration,
  pendingAfter,
  readMigrations,
  requireUtf8,
} from '@/lib/server/db/migrate';
import { inTransaction } from '@/lib/server/db/transaction';
import { quote, readTables, type Table, type Totals } from './catalog';
import { clearUnusedStore } from './clear';
import { type Header, type Heading, readBackup } from './file';

const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
  FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND conrelid = ANY ($1::text[]::regclass[])`;

export interface CheckedBackup extends Header {
  file: string;
}

/** Reads the whole file, with no database, and throws unless it is intact and this version can open it. */
export async function checkBackup(file: string, known = readMigrations()): Promise<CheckedBackup> {
  let header: Header = { createdAt: '', migrations: [] };
  for await (const part of readBackup(file)) if ('migrations' in part) header = part;
  pendingAfter(header.migrations, known);
  return { ...header, file };
}

/** The statement is made from the catalog. The file only picks from it. */
function insertInto(table: Table | undefined, heading: Heading): string {
  const places = table?.columns.map(({ name }) => heading.columns.indexOf(name)) ?? [];
  if (!table || places.includes(-1) || places.length !== heading.columns.length)
    throw new Error(`The backup's table ${heading.table} is not as its migrations make it.`);
  const values = table.columns.map(({ type }, index) => `(line->>${places[index]})::${type}`);
  return `INSERT INTO ${quote(table.name)} (${table.columns.map(({ name }) => quote(name))}) OVERRIDING SYSTEM VALUE
    SELECT ${values} FROM jsonb_array_elements($1::jsonb) AS line`;
}

async function loadRows(client: pg.ClientBase, file: string, tables: readonly Table[]): Promise<number> {
  const awaited = new Map(tables.map((table) => [table.name, table]));
  let [insert, count] = ['', 0];
  for await (const part of readBackup(file)) {
    if ('table' in part) {
      insert = insertInto(awaited.get(part.table), part);
      awaited.delete(part.table);
      // A migration may have put rows of its own there.
      await client.query(`DELETE FROM ${quote(part.table)}`);
    } else if ('rows' in part) {
      await client.query(insert, [`[${part.rows}]`]);
      count += part.rows.length;
    }
  }
  if (awaited.size > 0) throw new Error(`The backup lacks the table ${[...awaited.keys()][0]}.`);
  return count;
}

async function fill(client: pg.ClientBase, file: string, made: readonly Migration[]): Promise<Totals> {
  const tables = await readTables(client, made);
  const names = tables.map(({ name }) => quote(name));
  // Without foreign keys, rows can come in any order. Putting the keys back checks every row.
  const keys = (await client.query<{ drop: string; add: string }>(FOREIGN_KEYS, [names])).rows;
  await client.query(keys.map(({ drop }) => drop).join(';'));
  const rows = await loadRows(client, file, tables);
  await client.query([`ANALYZE ${names}`, ...keys.map(({ add }) => add)].join(';'));

  for (const table of tables) {
    for (const { name, sequence } of table.columns)
      if (sequence) await client.query(`SELECT setval($1, max(${quote(name)})) FROM ${quote(table.name)}`, [sequence]);
  }
  return { tables: tables.length, rows };
}

/** In one transaction: makes the schema that the backup had, loads the rows, and runs the migrations since. */
export function restoreBackup(pool: pg.Pool, backup: CheckedBackup, known = readMigrations()): Promise<Totals> {
  const since = pendingAfter(backup.migrations, known);
  const made = known.filter((migration) => !since.includes(migration));
  const restore = async (client: pg.ClientBase) => {
    await requireUtf8(client);
    await lockSchema(client);
    await clearUnusedStore(client, known);
    await applyMigrations(client, made);
    const totals = await fill(client, backup.file, made);
    await applyMigrations(client, since);
    return totals;
  };
  return inTransaction(pool, restore, 'ISOLATION LEVEL READ COMMITTED');
}
