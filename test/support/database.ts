import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '@/lib/server/db/database';
import { sha256 } from '@/lib/server/hash';
import { packageRoot } from '@/lib/server/package-root';
import { newDatabase } from './shared-postgres';

const migrations = join(packageRoot, 'prisma/migrations');
const cache = join(packageRoot, 'node_modules/.cache');

/** A new PGlite folder takes seconds to make, so tests copy one that is already migrated. */
async function migratedFolder() {
  const sql = readdirSync(migrations).map((name) => readFileSync(join(migrations, name), 'utf8'));
  const folder = join(cache, `test-database-${sha256(sql.join()).slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const dataDir = mkdtempSync(`${folder}-`);
  await (await openDatabase({ dataDir })).close();
  try {
    renameSync(dataDir, folder);
  } catch {
    // Another test file made it first.
    rmSync(dataDir, { recursive: true });
  }
  return folder;
}

export async function newDataDir() {
  const dataDir = mkdtempSync(join(tmpdir(), 'lightkeeper-data-'));
  cpSync(await migratedFolder(), dataDir, { recursive: true });
  return { dataDir, remove: () => rmSync(dataDir, { recursive: true, force: true }) };
}

export async function openTestPglite() {
  const { dataDir, remove } = await newDataDir();
  const database = await openDatabase({ dataDir });
  return { ...database, close: () => database.close().then(remove) };
}

/** A migrated database of the kind that the run is on: see the projects in vitest.config.js. */
export async function openTestDatabase({ connections = 1 } = {}) {
  if (process.env.TEST_DATABASE === 'pglite') return openTestPglite();
  const database = await openDatabase({ url: await newDatabase(), dataDir: '' });
  // As on PGlite, code that leaves its transaction for a second connection then waits for ever, and fails its test.
  database.pool.options.max = connections;
  return database;
}
