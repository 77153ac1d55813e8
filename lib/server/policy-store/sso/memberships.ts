import { groupBy } from '@/lib/policy/group-by';
import type { Caller } from '@/lib/server/auth/caller';
import type { Transaction } from '@/lib/server/db/database';
import { Prisma } from '@/lib/server/generated/client';
import { type AuditDetails, auditStore } from '@/lib/server/policy-store/audit';

/** Who brought a change about, and through which operation. */
export interface Cause {
  actor: Pick<Caller, 'userId' | 'email'>;
  serviceId: string;
}

/** A provider's memberships: all of them, or one host's, or one user's. */
interface Reach {
  providerId: string;
  hostId?: string;
  userId?: string;
}

interface Changed {
  hostId: string;
  email: string;
  kind: string;
  name: string;
}

/** What an administrator gave is not in force, so the membership comes and goes with its providers. */
const outsideDates = Prisma.sql`("startTs" > now() OR "endTs" <= now())`;

/** Writes each event in its own host, with one statement for each host. */
export async function recordAcross(
  tx: Transaction,
  { actor, serviceId }: Cause,
  entity: string,
  events: (AuditDetails & { hostId: string })[],
): Promise<void> {
  for (const [hostId, inHost] of groupBy(events, (event) => event.hostId))
    await auditStore({ tx, hostId }).record(actor, serviceId, entity, inHost);
}

function recordChanges(tx: Transaction, cause: Cause, provider: string, side: 'before' | 'after', rows: Changed[]) {
  const events = rows.map(({ hostId, email, kind, name }) => ({
    hostId,
    entityId: email,
    [side]: { [kind]: name, provider },
  }));
  return recordAcross(tx, cause, 'membership', events);
}

/** Ends what no mapping gives any longer, judged by the groups that the provider last sent. */
export async function endUnmapped(tx: Transaction, { providerId, hostId, userId }: Reach, cause: Cause) {
  const inReach = Prisma.sql`
    ${hostId ? Prisma.sql`AND m."hostId" = ${hostId}::uuid` : Prisma.empty}
    ${userId ? Prisma.sql`AND m."userId" = ${userId}::uuid` : Prisma.empty}`;
  const lapsed = await tx.$queryRaw<Changed[]>`
    WITH unmapped AS (UPDATE "Member" m SET providers = array_remove(providers, ${providerId}::text)
    WHERE ${providerId}::text = ANY(providers) ${inReach} AND NOT EXISTS (
      SELECT FROM "Identity" i JOIN "SsoMapping" s ON s."providerId" = i."providerId" AND s."providerGroup" = ANY(i.groups)
      WHERE i."providerId" = ${providerId} AND i."userId" = m."userId"
        AND (s."hostId", s.kind, s.name) = (m."hostId", m.kind, m.name))
    RETURNING *)
    SELECT "hostId", email, kind, name FROM unmapped JOIN "User" USING ("userId")
    WHERE direct AND ${outsideDates} AND cardinality(providers) = 0 ORDER BY email, kind, name`;
  const ended = await tx.$queryRaw<Changed[]>`
    WITH ended AS (DELETE FROM "Member" m WHERE NOT direct AND cardinality(providers) = 0 ${inReach} RETURNING *)
    SELECT "hostId", email, kind, name FROM ended JOIN "User" USING ("userId") ORDER BY email, kind, name`;
  await recordChanges(tx, cause, providerId, 'before', [...ended, ...lapsed]);
}

/** Gives what the provider's last groups map to, in each host where the user is enabled. */
export async function giveMapped(tx: Transaction, providerId: string, userId: string, cause: Cause) {
  const given = await tx.$queryRaw<Changed[]>`
    WITH given AS (
      INSERT INTO "Member" AS m ("hostId", kind, name, "userId", direct, providers)
      SELECT DISTINCT s."hostId", s.kind, s.name, i."userId", false, ARRAY[i."providerId"]
      FROM "Identity" i
      JOIN "HostUser" h ON h."userId" = i."userId" AND NOT h.locked
      JOIN "SsoMapping" s ON (s."hostId", s."providerId") = (h."hostId", i."providerId") AND s."providerGroup" = ANY(i.groups)
      WHERE i."providerId" = ${providerId} AND i."userId" = ${userId}::uuid
      ON CONFLICT ("hostId", kind, name, "userId") DO UPDATE SET providers = m.providers || EXCLUDED.providers
      WHERE NOT coalesce(m.providers, '{}') @> EXCLUDED.providers
      RETURNING *)
    SELECT "hostId", email, kind, name FROM given JOIN "User" USING ("userId")
    WHERE (NOT direct OR ${outsideDates}) AND cardinality(providers) = 1 ORDER BY kind, name`;
  await recordChanges(tx, cause, providerId, 'after', given);
}
