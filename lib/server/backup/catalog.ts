import pg from 'pg';
import type { Migration } from '@/lib/server/db/migrate';

export const quote = pg.escapeIdentifier;

export interface Table {
  name: string;
  /** `sequence` numbers the column's new rows. */
  columns: { name: string; type: string; sequence: string | null }[];
}

export interface Totals {
  tables: number;
  rows: number;
}

const TABLES = `
  SELECT relname AS name, json_agg(json_build_object(
      'name', attname,
      'type', format_type(atttypid, atttypmod),
      'sequence', pg_get_serial_sequence(attrelid::regclass::text, attname)) ORDER BY attnum) AS columns
  FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
  WHERE relnamespace = to_regnamespace(quote_ident(current_schema())) AND relkind IN ('r', 'p') AND NOT relispartition
    AND relname = ANY ($1)
  GROUP BY relname ORDER BY relname`;

/** The names that the migrations give to one kind of object. Anything else in the schema is someone else's. */
export function namesGiven(migrations: readonly Migration[], kind: 'TABLE' | 'TYPE' | 'FUNCTION'): string[] {
  const naming = new RegExp(`(?:CREATE (?:OR REPLACE )?${kind}|ALTER ${kind} \\S+ RENAME TO) "?(\\w+)`, 'g');
  return migrations.flatMap(({ sql }) => Array.from(sql.matchAll(naming), ([, name = '']) => name));
}

/** The store's tables as the database has them now. */
export const readTables = async (client: pg.ClientBase, migrations: readonly Migration[]) =>
  (await client.query<Table>(TABLES, [namesGiven(migrations, 'TABLE')])).rows;
