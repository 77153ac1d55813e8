import type { Database } from '@/lib/server/db/database';
import { createChanges } from './changes';
import { publishedRevisions } from './published';

export type Live = ReturnType<typeof createLive>;

/** What a portal keeps in memory, so that decisions and policy pulls need no query. */
export function createLive(database: Database) {
  const changes = createChanges();
  return { database, changes, published: publishedRevisions(database.prisma, changes) };
}
