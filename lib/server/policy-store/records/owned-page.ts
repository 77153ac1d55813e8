import type { OwnedKind } from '@/lib/contracts/records/family';
import { capitalised } from '@/lib/policy/text';
import type { Caller } from '@/lib/server/auth/caller';
import { quoted } from '@/lib/server/db/insert-rows';
import { Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';

interface Page {
  orderBy: object[];
  skip: number;
  take: number;
}

// Every name comes from a record's definition, never from a request.

/**
 * The total and one page's ids of all that a caller owns. Given `user OR position`, the planner walks the whole table
 * in order and hopes to meet the caller's rows early. So each owner's first rows are read from that owner's index.
 */
export async function ownedPage({ tx, hostId }: Bound, caller: Caller, { entity, key }: OwnedKind, page: Page) {
  const { userId, positions } = caller;
  const order = page.orderBy.flatMap(Object.entries);
  const orderBy = Prisma.join(
    order.map(([name, way]) => Prisma.sql`${quoted(name)} ${Prisma.raw(way === 'desc' ? 'DESC' : 'ASC')}`),
  );
  const columns = Prisma.join([...new Set([key, ...order.map(([name]) => name)])].map(quoted));
  const table = quoted(capitalised(entity));
  const inHost = Prisma.sql`FROM ${table} WHERE "hostId" = ${hostId}::uuid`;
  const first = Prisma.sql`ORDER BY ${orderBy} LIMIT ${page.skip + page.take}`;
  const ofUser = Prisma.sql`${inHost} AND "ownerUserId" = ${userId}::uuid`;
  // The branches share no row, so their counts add up.
  const ofPosition = Prisma.sql`${inHost} AND "ownerPositionId" = held
    AND "ownerUserId" IS DISTINCT FROM ${userId}::uuid`;
  const eachHeld = Prisma.sql`unnest(${[...new Set(positions)]}::text[]) AS held`;

  const [found] = await tx.$queryRaw<{ total: number; ids: string[] }[]>`
    SELECT
      (SELECT count(*) ${ofUser})::int
        + (SELECT coalesce(sum((SELECT count(*) ${ofPosition})), 0) FROM ${eachHeld})::int AS total,
      ARRAY(
        SELECT ${quoted(key)}::text AS id FROM (
          (SELECT ${columns} ${ofUser} ${first})
          UNION ALL SELECT owned.* FROM ${eachHeld}, LATERAL (SELECT ${columns} ${ofPosition} ${first}) AS owned
        ) AS candidates ORDER BY ${orderBy} OFFSET ${page.skip} LIMIT ${page.take}
      ) AS ids`;
  return found ?? { total: 0, ids: [] };
}
