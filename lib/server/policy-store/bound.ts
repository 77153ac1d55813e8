import type { Scope } from '@/lib/contracts/define';
import type { Caller } from '@/lib/server/auth/caller';
import type { Transaction } from '@/lib/server/db/database';
import type { Remember } from './memory';

/** One transaction in one host. Every query of the store takes its `hostId` from here, never from an input. */
export interface Bound {
  tx: Transaction;
  hostId: string;
  /** Notes the caller as an author of these parts of the draft. Absent where the server itself writes. */
  edited?(keys: readonly string[]): Promise<void>;
  /** Only a query has it, since a command changes the draft as it goes. */
  remember?: Remember;
}

/** Makes one area's part of the store. */
export type StoreFactory = (bound: Bound, caller: Caller, scope: Scope) => object;
