import type { Holder } from '@/lib/policy/document/types';
import type { Transaction } from '@/lib/server/db/database';
import type { Prisma } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/hash';
import { effectivePositions, heldAs } from '@/lib/server/policy-store/holdings';

/** Who is calling. It is read afresh for each request, so a lost role binds at once. */
export interface Caller {
  userId: string;
  email: string;
  hostId: string;
  hostName: string;
  /** Roles in the portal. A tenant's own roles never appear here, whatever they are called. */
  roles: string[];
  /** The positions held, and every one below them. */
  positions: string[];
  /** The tenant's own roles, groups, positions and attributes that the caller is a member of. */
  holds: Holder[];
}

async function findCaller(db: Transaction, where: Prisma.HostUserWhereInput): Promise<Caller | undefined> {
  const found = await db.hostUser.findFirst({
    where,
    orderBy: { createdAt: 'asc' },
    include: { host: true, user: true, memberships: true },
  });
  if (!found) return undefined;
  const { userId, hostId, host, user, portalRoles, memberships } = found;
  return {
    userId,
    email: user.email,
    hostId,
    hostName: host.hostName,
    roles: [...(user.isAdmin ? ['admin'] : []), ...portalRoles, 'user'],
    positions: await effectivePositions(db, hostId, memberships),
    holds: memberships.map(heldAs),
  };
}

export const callerByUserId = (db: Transaction, userId: string) => findCaller(db, { userId });

export const callerByToken = (db: Transaction, token: string) =>
  findCaller(db, { tokens: { some: { hash: sha256(token) } } });
