import type { People } from '@/lib/contracts/review/review';
import { ATTRIBUTE_SEPARATOR, type Holder } from '@/lib/policy/document/types';
import type { Bound } from '@/lib/server/policy-store/bound';

const NAMED = 5;

/** The enabled users who now hold each of these names. Whoever holds a position holds those below it. */
export async function peopleHolding({ tx, hostId }: Bound, holders: readonly Holder[]): Promise<People[]> {
  if (holders.length === 0) return [];
  const rows = await tx.$queryRaw<(Holder & Omit<People, 'holder'>)[]>`
    WITH wanted AS (SELECT * FROM unnest(${holders.map(({ dimension }) => dimension)}::text[],
      ${holders.map(({ name }) => name)}::text[]) AS given(dimension, name)),
    members AS (SELECT * FROM "Member" WHERE "hostId" = ${hostId}::uuid AND (cardinality(providers) > 0
      OR tstzrange("startTs", "endTs") @> now())),
    held AS (
      SELECT kind AS dimension, name, "userId" FROM members
      UNION SELECT kind, name || ${ATTRIBUTE_SEPARATOR} || value, "userId" FROM members WHERE value <> ''
      UNION SELECT kind, "descendantName", "userId" FROM members JOIN "PositionClosure" USING ("hostId", kind)
        WHERE "ancestorName" = name
      UNION SELECT 'user', name, "userId" FROM "HostUser" JOIN "User" USING ("userId")
        JOIN wanted ON dimension = 'user' AND name IN ("userId"::text, email) WHERE "hostId" = ${hostId}::uuid)
    SELECT dimension, name, count(*)::int AS total, (array_agg(email ORDER BY email))[1:${NAMED}] AS emails
    FROM wanted JOIN held USING (dimension, name) JOIN "HostUser" USING ("userId") JOIN "User" USING ("userId")
    WHERE "hostId" = ${hostId}::uuid AND NOT locked GROUP BY dimension, name ORDER BY dimension, name`;
  return rows.map(({ dimension, name, total, emails }) => ({ holder: { dimension, name }, total, emails }));
}
