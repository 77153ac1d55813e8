import type { Granted, TemporaryGrant } from '@/lib/policy/grants/types';
import { groupBy } from '@/lib/policy/group-by';
import { memoised } from '@/lib/policy/memoised';
import { holdingOf, roleFinder } from '@/lib/policy/resource/roles';
import type { AccessDocument } from '@/lib/policy/resource/types';
import type { Transaction } from '@/lib/server/db/database';
import type { Member, Prisma, TemporaryGrant as Stored } from '@/lib/server/generated/client';

export type Span = Pick<TemporaryGrant, 'start' | 'end'>;

/** Reads the published resource policy. It is called only if a permission is in question. */
export type ReadAccess = () => Promise<AccessDocument | undefined>;

export const withPerson = { holder: { select: { locked: true, user: { select: { email: true } } } } } as const;
export type StoredGrant = Prisma.TemporaryGrantGetPayload<{ include: typeof withPerson }>;

const rolesIn = memoised((access: AccessDocument) => roleFinder(access.roles));

/** Dates limit what an administrator gave, and not what a provider gives. */
const spanOf = ({ startTs, endTs, providers }: Member): Span => ({
  start: (providers.length === 0 ? startTs?.getTime() : undefined) ?? -Infinity,
  end: (providers.length === 0 ? endTs?.getTime() : undefined) ?? Infinity,
});

/**
 * When each of these users holds something by membership: a role, group or position itself, or a permission through
 * a role. A temporary grant is no membership, so what it gives cannot be passed on. A disabled user holds nothing.
 */
export async function tenuresOf(db: Transaction, hostId: string, userIds: string[], access?: AccessDocument) {
  const where = { hostId, userId: { in: [...new Set(userIds)] }, holder: { locked: false } };
  const byUser = groupBy(userIds.length > 0 ? await db.member.findMany({ where }) : [], ({ userId }) => userId);
  return (userId: string, { kind, name }: Pick<Stored, 'kind' | 'name'>): Span[] =>
    (byUser.get(userId) ?? [])
      .filter((held) =>
        kind === 'permission'
          ? held.kind === 'role' && access && holdingOf(rolesIn(access)(held.name), name)
          : held.kind === kind && held.name === name,
      )
      .map(spanOf);
}

/** When each of these grants counts: within its own dates, and for a delegation, within its author's. */
export async function spansOf(db: Transaction, hostId: string, grants: readonly StoredGrant[], readAccess: ReadAccess) {
  const delegations = grants.filter(({ origin }) => origin === 'delegation');
  const access = delegations.some(({ kind }) => kind === 'permission') ? await readAccess() : undefined;
  const authors = delegations.map(({ authorId }) => authorId);
  const tenure = await tenuresOf(db, hostId, authors, access);
  return (grant: StoredGrant): Span[] => {
    if (grant.status !== 'granted' || grant.holder.locked) return [];
    const [start, end] = [grant.startTs.getTime(), grant.endTs.getTime()];
    if (grant.origin !== 'delegation') return [{ start, end }];
    return tenure(grant.authorId, grant)
      .map((held) => ({ start: Math.max(start, held.start), end: Math.min(end, held.end) }))
      .filter((span) => span.start < span.end);
  };
}

const givenBy = ({ kind, name, resourceType, resourceId }: Stored): Granted =>
  kind === 'permission'
    ? { permission: name, ...(resourceType && { resourceType }), ...(resourceId && { resourceId }) }
    : { holder: { dimension: kind, name } };

/** A host's grants that count now or will, as every place that enforces them takes them. */
export async function unendedGrants(
  db: Transaction,
  hostId: string,
  readAccess: ReadAccess,
  only: Prisma.TemporaryGrantWhereInput = {},
): Promise<TemporaryGrant[]> {
  const now = new Date();
  const rows = await db.temporaryGrant.findMany({
    where: { ...only, hostId, status: 'granted', endTs: { gt: now } },
    include: withPerson,
    orderBy: { grantId: 'asc' },
  });
  const spans = await spansOf(db, hostId, rows, readAccess);
  return rows.flatMap((row) =>
    spans(row)
      .filter(({ end }) => end > now.getTime())
      .sort((a, b) => a.start - b.start || a.end - b.end)
      .map((span) => ({
        grantId: row.grantId,
        person: [row.userId, row.holder.user.email],
        gives: givenBy(row),
        ...span,
      })),
  );
}

/** The roles, groups and positions that one member has at this moment by a grant, besides their `own`. */
export async function lentTo(db: Transaction, hostId: string, userId: string, own: readonly Member[]) {
  const grants = await unendedGrants(db, hostId, async () => undefined, { userId, kind: { not: 'permission' } });
  const lent = new Map<string, Pick<Member, 'kind' | 'name' | 'value'>>();
  for (const { gives, start } of grants) {
    if (!('holder' in gives) || start > Date.now()) continue;
    const { dimension: kind, name } = gives.holder;
    lent.set(`${kind}/${name}`, { kind, name, value: '' });
  }
  for (const { kind, name } of own) lent.delete(`${kind}/${name}`);
  return [...lent.values()];
}
