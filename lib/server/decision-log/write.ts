import type pg from 'pg';
import { logFailure } from '@/lib/server/log';
import { FIELD, ROW } from './row';

// One statement, so the tallies never disagree with the log, and a record that is sent twice counts once.
// Each upsert takes its rows in order, so that servers which write together do not deadlock.
const WRITE = `
  WITH split AS MATERIALIZED (SELECT string_to_array(line, $3) AS f FROM string_to_table($2, $4) AS line),
  added AS (
    INSERT INTO "Decision" ("hostId", "decisionId", revision, allowed, kind, "apiId", "apiVersion", caller, target,
      "resourceId", code, reason, source, "correlationId", "matchingPolicies", omitted, question)
    SELECT $1::uuid, f[1]::uuid, nullif(f[3], '')::int, f[4]::boolean, f[5], f[6], f[7], f[8], f[9],
      f[10], f[11], f[12], f[13], f[14], f[15], f[16], f[17] FROM split
    ON CONFLICT DO NOTHING
    RETURNING (('x' || left(encode(uuid_send("decisionId"), 'hex'), 12))::bit(48)::bigint / 60000)::int AS minute,
      allowed, "apiId", caller, target),
  minutely AS (
    SELECT minute, "apiId", count(*) FILTER (WHERE allowed) AS allowed, count(*) FILTER (WHERE NOT allowed) AS denied
    FROM added GROUP BY 1, 2),
  counted AS (
    INSERT INTO "DecisionCount" AS old ("hostId", minutes, start, "apiId", allowed, denied)
    SELECT $1::uuid, minutes, minute / minutes * minutes, "apiId", sum(allowed), sum(denied)
    FROM minutely, (VALUES (1), (60)) AS width (minutes) GROUP BY 2, 3, 4 ORDER BY 2, 3, 4
    ON CONFLICT ("hostId", minutes, start, "apiId")
    DO UPDATE SET allowed = old.allowed + excluded.allowed, denied = old.denied + excluded.denied),
  named AS (
    INSERT INTO "DecisionName" AS old ("hostId", field, name, "lastHour")
    SELECT $1::uuid, 'caller', caller, max(minute) / 60 FROM added GROUP BY caller
    UNION ALL SELECT $1::uuid, 'apiId', "apiId", max(minute) / 60 FROM minutely GROUP BY "apiId"
    UNION ALL SELECT $1::uuid, 'target', target, max(minute) / 60 FROM added GROUP BY target ORDER BY 2, 3
    ON CONFLICT ("hostId", field, name)
    DO UPDATE SET "lastHour" = excluded."lastHour" WHERE old."lastHour" < excluded."lastHour"),
  uses AS (
    SELECT f[6] AS api, f[7] AS version, f[9] AS endpoint, f[18] AS holders, max(f[2]::bigint) AS at
    FROM split WHERE f[18] <> '' GROUP BY 1, 2, 3, 4)
  INSERT INTO "GrantUse" AS old ("hostId", "apiId", "apiVersion", endpoint, dimension, name, "lastUsedAt")
  SELECT $1::uuid, api, version, endpoint, dimension, name, to_timestamp(max(at) / 1000.0)
  FROM uses, json_to_recordset(holders::json) AS holder (dimension text, name text)
  GROUP BY 2, 3, 4, 5, 6 ORDER BY 2, 3, 4, 5, 6
  ON CONFLICT ("hostId", "apiId", "apiVersion", endpoint, dimension, name)
  DO UPDATE SET "lastUsedAt" = excluded."lastUsedAt" WHERE old."lastUsedAt" < excluded."lastUsedAt"`;

/** The database refuses a value, or finds it past a limit of its own. Trying again would not help. */
const isAboutData = (error: unknown) => /^(?:22|23|54)/.test(`${(error as pg.DatabaseError).code}`);

/** Writes one host's rows. A row that the database will never take is found by halving, logged and left out. */
export async function writeRows(pool: pg.Pool, hostId: string, rows: readonly string[]): Promise<void> {
  try {
    await pool.query(WRITE, [hostId, rows.join(ROW), FIELD, ROW]);
  } catch (error) {
    if (!isAboutData(error)) throw error;
    if (rows.length === 1) return logFailure(error, 'Writing a decision');
    const half = rows.length >> 1;
    await writeRows(pool, hostId, rows.slice(0, half));
    await writeRows(pool, hostId, rows.slice(half));
  }
}
