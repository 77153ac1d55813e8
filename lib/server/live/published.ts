import type { HostPolicy } from '@/lib/policy/impact/types';
import type { Transaction } from '@/lib/server/db/database';
import { hostPolicyIn } from '@/lib/server/policy-store/snapshot';
import type { Changes } from './changes';

/** The same object is given out for as long as it is the published revision, so a `WeakMap` can hold what it compiles to. */
export interface Published extends HostPolicy {
  revision: number;
  digest: string;
}

export async function readPublished(db: Transaction, hostId: string, revision: number): Promise<Published> {
  const row = await db.revision.findUniqueOrThrow({ where: { hostId_revision: { hostId, revision } } });
  return { revision, digest: row.digest, ...hostPolicyIn(row) };
}

/** Each host's published revision, from memory. Never call it inside a transaction: PGlite has one connection. */
export const publishedRevisions = (db: Transaction, changes: Changes) =>
  changes.cached<Published | undefined>(async (hostId, last) => {
    const { revision } = (await db.revision.aggregate({ where: { hostId }, _max: { revision: true } }))._max;
    if (revision === null) return undefined;
    return revision === last?.revision ? last : readPublished(db, hostId, revision);
  });
