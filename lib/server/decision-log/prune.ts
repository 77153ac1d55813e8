import type pg from 'pg';
import { firstIdAt } from '@/lib/policy/distribution/decision-id';
import { logFailure } from '@/lib/server/log';
import { defaultSettings } from './settings';

const HOUR_MS = 3_600_000;
const EVERY_MS = 10 * 60_000;
const FIRST_MS = 30_000;

// A deleted host keeps less than no days, so that a decision dated ahead goes too.
const HOSTS = `
  SELECT "hostId", coalesce("retentionDays", $1) AS days FROM "Host" LEFT JOIN "DecisionSetting" USING ("hostId")
  WHERE EXISTS (SELECT FROM "DecisionName" WHERE "DecisionName"."hostId" = "Host"."hostId")
  UNION ALL SELECT DISTINCT "hostId", -1 FROM "DecisionName" WHERE "hostId" NOT IN (SELECT "hostId" FROM "Host")`;

// A step starts where the last one ended, so it never walks over index entries that await vacuuming.
const DECISIONS = `
  WITH old AS (
    SELECT ctid, "decisionId" FROM "Decision" WHERE "hostId" = $1 AND "decisionId" > $2 AND "decisionId" < $3
    ORDER BY "decisionId" LIMIT $4),
  gone AS (DELETE FROM "Decision" WHERE ctid = ANY (ARRAY(SELECT ctid FROM old)))
  SELECT "decisionId" AS last FROM old ORDER BY 1 DESC LIMIT 1`;

// The names go last, since they mark a host as having something to prune.
const tallies = [
  ['DecisionCount', 'start < $2::int * 60'],
  ['GrantUse', '"lastUsedAt" < to_timestamp($2::int * 3600.0)'],
  ['DecisionName', '"lastHour" < $2::int'],
].map(
  ([table, isOld]) => `
  DELETE FROM "${table}" WHERE ${isOld} AND ctid = ANY (ARRAY(
    SELECT ctid FROM "${table}" WHERE "hostId" = $1 AND ${isOld} LIMIT $3))`,
);

interface Pruning {
  now?: number;
  /** The most rows that one statement deletes. Other work gets its turn between statements. */
  step?: number;
  signal?: AbortSignal;
}

/** Deletes what is past each host's retention, by whole hours, so that the tallies still agree with the log. */
export async function prune(pool: pg.Pool, { now = Date.now(), step = 5000, signal }: Pruning = {}): Promise<void> {
  const hosts = await pool.query<{ hostId: string; days: number }>(HOSTS, [defaultSettings.retentionDays]);
  for (const { hostId, days } of hosts.rows) {
    const hour = Math.floor(now / HOUR_MS) - days * 24;
    let last: string | undefined = firstIdAt(0);
    while (last && !signal?.aborted) {
      const values: unknown[] = [hostId, last, firstIdAt(hour * HOUR_MS), step];
      last = (await pool.query<{ last: string }>(DECISIONS, values)).rows[0]?.last;
    }
    for (const statement of tallies) {
      let deleted: number | null = step;
      while (deleted === step && !signal?.aborted)
        deleted = (await pool.query(statement, [hostId, hour, step])).rowCount;
    }
  }
}

/** Prunes soon after the start, and then every ten minutes. It returns the way to stop. */
export function startPruning(pool: pg.Pool): () => Promise<void> {
  const stop = new AbortController();
  let running = Promise.resolve();
  let timer = setTimeout(run, FIRST_MS).unref();

  function run() {
    running = prune(pool, { signal: stop.signal })
      .catch((error) => logFailure(error, 'Pruning the decision log'))
      .then(() => {
        if (!stop.signal.aborted) timer = setTimeout(run, EVERY_MS).unref();
      });
  }

  return () => {
    stop.abort();
    clearTimeout(timer);
    return running;
  };
}
