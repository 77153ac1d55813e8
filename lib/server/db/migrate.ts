import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { sha256 } from '@/lib/server/hash';
import { packageRoot } from '@/lib/server/package-root';

const MIGRATION_LOCK = 7411;

function readMigrations(folder: string) {
  const names = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  // Git may check the files out with CRLF, which must not count as a change.
  return new Map(names.sort().map((name) => [name, readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n')]));
}

/** Applies the migrations that the database lacks, all or none. Servers that start together take turns. */
export async function migrate(pool: pg.Pool, folder = join(packageRoot, 'prisma', 'migrations')): Promise<void> {
  const pending = readMigrations(folder);
  const client = await pool.connect();
  try {
    await client.query('BEGIN');
    await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await client.query('CREATE TABLE IF NOT EXISTS "Migration" (name text PRIMARY KEY, checksum text NOT NULL)');
    const applied = await client.query<{ name: string; checksum: string }>('SELECT name, checksum FROM "Migration"');
    for (const { name, checksum } of applied.rows) {
      const sql = pending.get(name);
      if (sql === undefined) throw new Error(`The database is from a newer Lightkeeper: it has migration ${name}.`);
      if (sha256(sql) !== checksum) throw new Error(`Migration ${name} is not the one that this database was given.`);
      pending.delete(name);
    }
    for (const [name, sql] of pending) {
      await client.query(sql);
      await client.query('INSERT INTO "Migration" VALUES ($1, $2)', [name, sha256(sql)]);
    }
    await client.query('COMMIT');
  } catch (error) {
    await client.query('ROLLBACK');
    throw error;
  } finally {
    client.release();
  }
}
