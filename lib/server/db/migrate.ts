import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { sha256 } from '@/lib/server/hash';
import { packageRoot } from '@/lib/server/package-root';
import { inTransaction } from './transaction';

const MIGRATION_LOCK = 7411;

export interface Applied {
  name: string;
  checksum: string;
}

export interface Migration extends Applied {
  sql: string;
}

export function readMigrations(folder = join(packageRoot, 'prisma', 'migrations')): Migration[] {
  const names = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  return names.sort().map((name) => {
    // Git may check the files out with CRLF, which must not count as a change.
    const sql = readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n');
    return { name, sql, checksum: sha256(sql) };
  });
}

/** The migrations that a database or a backup lacks. It throws if that has one which this version does not. */
export function pendingAfter(applied: readonly Applied[], known: readonly Migration[]): Migration[] {
  for (const { name, checksum } of applied) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours) throw new Error(`It is from a newer Lightkeeper: it has migration ${name}. Use that version or later.`);
    if (ours.checksum !== checksum) throw new Error(`Migration ${name} is not the one that it was given.`);
  }
  return known.filter(({ name }) => !applied.some((migration) => migration.name === name));
}

/** Empty if the database holds no store. */
export async function appliedMigrations(db: pg.ClientBase | pg.Pool): Promise<Applied[]> {
  const table = await db.query("SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'Migration'");
  return table.rowCount ? (await db.query<Applied>('SELECT name, checksum FROM "Migration" ORDER BY name')).rows : [];
}

/** Servers that start together take turns, as does a restore. */
export const lockSchema = (client: pg.ClientBase) => client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);

/** Any other encoding starts well, and fails much later on the first name that it cannot hold. */
export async function requireUtf8(client: pg.ClientBase): Promise<void> {
  const encoding = (await client.query('SHOW server_encoding')).rows[0].server_encoding;
  if (encoding !== 'UTF8')
    throw new Error(`Its encoding is ${encoding}. Create a database with ENCODING 'UTF8' TEMPLATE template0.`);
}

export async function applyMigrations(client: pg.ClientBase, migrations: readonly Migration[]): Promise<void> {
  if (migrations.length === 0) return;
  await client.query('CREATE TABLE IF NOT EXISTS "Migration" (name text PRIMARY KEY, checksum text NOT NULL)');
  // A backup holds this table while it runs, so the schema never changes under one.
  await client.query('LOCK "Migration"');
  for (const { name, checksum, sql } of migrations) {
    await client.query(sql);
    await client.query('INSERT INTO "Migration" VALUES ($1, $2)', [name, checksum]);
  }
}

/** Applies the migrations that the database lacks, all or none. */
export const migrate = (pool: pg.Pool, known = readMigrations()): Promise<void> =>
  inTransaction(
    pool,
    async (client) => {
      await requireUtf8(client);
      await lockSchema(client);
      await applyMigrations(client, pendingAfter(await appliedMigrations(client), known));
    },
    // Whatever the server's default, the second to get the lock must see what the first did.
    'ISOLATION LEVEL READ COMMITTED',
  );
