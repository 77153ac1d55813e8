import { join, resolve } from 'node:path';
import type pg from 'pg';
import { connect, type Place, problemOf } from '@/lib/server/db/connection';
import { Misuse, reasonOf } from './output';

export interface StoreOptions {
  demo?: boolean;
  dataDir?: string;
}

/** The demo signs anyone in, so it never opens a real database. */
export const placeOf = ({ demo, dataDir }: StoreOptions): Place => ({
  url: demo ? undefined : process.env.DATABASE_URL,
  dataDir: resolve(dataDir ?? join('.lightkeeper', demo ? 'demo' : 'data')),
});

export async function withPool<Result>(place: Place, work: (pool: pg.Pool) => Promise<Result>): Promise<Result> {
  const { pool, close } = await connect(place);
  return work(pool).finally(close);
}

/** Words a failure. A path that cannot be read or written is misuse. */
export const failedTo = (what: string) => (error: NodeJS.ErrnoException) => {
  if (error.path) throw new Misuse(`Cannot ${what}: ${reasonOf(error)}.`);
  throw new Error(`Cannot ${what}. ${problemOf(error)}`);
};
