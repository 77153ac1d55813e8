import type { Holder } from '@/lib/policy/document/types';
import type { Transaction } from '@/lib/server/db/database';
import type { Prisma } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/hash';
import { lentTo } from '@/lib/server/policy-store/grants/tenure';
import { effectivePositions, heldAs, inForce } from '@/lib/server/policy-store/holdings';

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
  /** The tenant's own roles, groups, positions and attributes that the caller has now, also by a temporary grant. */
  holds: Holder[];
  /** How they came: by one of these, or by neither for a call that the server makes itself. */
  sessionId?: string;
  token?: { hostId: string; tokenId: string; expiresAt: Date | null };
}

export const enabledAdmin = { isAdmin: true, hosts: { some: { locked: false } } } satisfies Prisma.UserWhereInput;

async function findCaller(db: Transaction, where: Prisma.HostUserWhereInput): Promise<Caller | undefined> {
  const found = await db.hostUser.findFirst({
    where: { ...where, locked: false },
    orderBy: { createdAt: 'asc' },
    include: { host: true, user: true, memberships: true },
  });
  if (!found) return undefined;
  const { userId, hostId, host, user, portalRoles } = found;
  const own = found.memberships.filter(inForce);
  const memberships = [...own, ...(await lentTo(db, hostId, userId, own))];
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

/** An admin may enter a host that they do not belong to. They hold nothing there. */
async function visitingAdmin(db: Transaction, userId: string, hostId: string): Promise<Caller | undefined> {
  const user = await db.user.findFirst({ where: { userId, ...enabledAdmin } });
  const host = user && (await db.host.findUnique({ where: { hostId } }));
  if (!user || !host) return undefined;
  const { hostName } = host;
  return { userId, email: user.email, hostId, hostName, roles: ['admin', 'user'], positions: [], holds: [] };
}

/** The user in the given host, or with none given, in the first that they joined and are enabled in. */
export async function callerByUserId(db: Transaction, userId: string, hostId?: string): Promise<Caller | undefined> {
  return (await findCaller(db, { userId, hostId })) ?? (hostId ? visitingAdmin(db, userId, hostId) : undefined);
}

export async function callerByToken(db: Transaction, token: string): Promise<Caller | undefined> {
  const now = new Date();
  const row = await db.token.findUnique({ where: { hash: sha256(token) } });
  if (!row || (row.expiresAt && row.expiresAt <= now)) return undefined;
  const { hostId, userId, tokenId, expiresAt, lastUsedAt } = row;
  const caller = await findCaller(db, { hostId, userId });
  // A busy token must not turn every read into a write.
  if (caller && now.getTime() - (lastUsedAt?.getTime() ?? 0) > 60_000)
    await db.token.updateMany({ where: { hostId, tokenId }, data: { lastUsedAt: now } });
  return caller && { ...caller, token: { hostId, tokenId, expiresAt } };
}
