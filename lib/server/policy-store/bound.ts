import type { Transaction } from '@/lib/server/db/database';

/** One transaction in one host. Every query of the store takes its `hostId` from here, never from an input. */
export interface Bound {
  tx: Transaction;
  hostId: string;
}
