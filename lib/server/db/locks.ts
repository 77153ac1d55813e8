import type { Transaction } from './database';

/** Commands in one host take turns, so each sees the whole of the one before, on any number of servers. */
export async function lockHost(tx: Transaction, hostId: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM "Host" WHERE "hostId" = ${hostId}::uuid FOR NO KEY UPDATE`;
}

/** For a check that spans hosts, such as that an admin remains. Take it after the host's lock. */
export async function lockPortal(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(7412)`;
}
