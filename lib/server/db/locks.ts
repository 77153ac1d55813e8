import type { Transaction } from './database';

/**
 * Commands in one host take turns, so each sees the whole of the one before, on any number of servers. The new stamp
 * tells every server that what it has worked out from the host's draft is out of date.
 */
export async function lockHost(tx: Transaction, hostId: string): Promise<void> {
  await tx.$executeRaw`UPDATE "Host" SET stamp = gen_random_uuid() WHERE "hostId" = ${hostId}::uuid`;
}

/** For a check that spans hosts, such as that an admin remains. Take it after the host's lock. */
export async function lockPortal(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(7412)`;
}
