import type pg from 'pg';
import { logFailure } from '@/lib/server/log';

const EVERY_MS = 60_000;

// The counts of changed rows start again with the process, so a table's growth on disk counts too.
const CHANGED_TABLES = `
  SELECT relid::regclass::text AS name FROM pg_stat_user_tables JOIN pg_class ON pg_class.oid = relid
  WHERE n_mod_since_analyze > 50 + reltuples / 10
    OR pg_relation_size(relid) / current_setting('block_size')::int > 4 + relpages * 1.1`;

/** Frees the dead rows and gathers the statistics of each table that has changed by a tenth. */
async function tidy(pool: pg.Pool): Promise<void> {
  try {
    const { rows } = await pool.query<{ name: string }>(CHANGED_TABLES);
    // Requests get their turn between tables.
    for (const { name } of rows) await pool.query(`VACUUM (ANALYZE) ${name}`);
  } catch (error) {
    logFailure(error, 'Database upkeep');
  }
}

/** PGlite has no autovacuum, so this does its work: now, and then each minute. It returns the way to stop. */
export async function startUpkeep(pool: pg.Pool): Promise<() => Promise<void>> {
  let running = tidy(pool);
  await running;
  const timer = setInterval(() => {
    running = running.then(() => tidy(pool));
  }, EVERY_MS).unref();
  return () => {
    clearInterval(timer);
    return running;
  };
}
