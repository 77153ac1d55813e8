import type pg from 'pg';
import { appliedMigrations, type Migration, pendingAfter } from '@/lib/server/db/migrate';
import { namesGiven, quote, readTables } from './catalog';

/** A server fills this as it first starts, before anyone has used it. */
const SETTINGS = 'Setting';

async function requireUnused(client: pg.ClientBase, tables: readonly string[]): Promise<void> {
  for (const name of tables.filter((table) => table !== SETTINGS)) {
    if ((await client.query(`SELECT FROM ${quote(name)} LIMIT 1`)).rowCount)
      throw new Error('That store is not empty. Restore into a new database or data folder.');
  }
}

/** Takes an unused store back to before its first migration, and refuses any other. */
export async function clearUnusedStore(client: pg.ClientBase, known: readonly Migration[]): Promise<void> {
  const applied = await appliedMigrations(client);
  if (applied.length === 0) return;
  const pending = pendingAfter(applied, known);
  const made = known.filter((migration) => !pending.includes(migration));
  const tables = (await readTables(client, made)).map(({ name }) => name);

  // First without a lock, so that a mistaken restore never stalls a portal that is in use.
  await requireUnused(client, tables);
  const list = ['Migration', ...tables].map(quote);
  await client.query(`LOCK ${list}`);
  await requireUnused(client, tables);

  await client.query(`DROP TABLE ${list}`);
  for (const kind of ['FUNCTION', 'TYPE'] as const)
    for (const name of namesGiven(made, kind)) await client.query(`DROP ${kind} IF EXISTS ${quote(name)}`);
}
