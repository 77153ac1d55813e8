import { acceptInvitation, readInvitation } from '@/lib/contracts/accounts/link-calls';
import { portalError } from '@/lib/contracts/errors';
import type { Transaction } from '@/lib/server/db/database';
import { insertRows } from '@/lib/server/db/insert-rows';
import { lockHost } from '@/lib/server/db/locks';
import type { Invitation } from '@/lib/server/generated/client';
import { auditStore } from '@/lib/server/policy-store/audit';
import { callerByUserId } from './caller';
import { membershipsOf, whyNotInvite } from './invitation-rights';
import { answerLink } from './link-handler';
import { liveLink } from './one-time-link';
import { hashPassword } from './password';
import type { Visitor } from './session';

async function openInvitation(db: Transaction, token: string) {
  const invitation = await db.invitation.findFirst({ where: liveLink(token) });
  const maker = invitation && (await callerByUserId(db, invitation.makerId, invitation.hostId));
  if (!invitation || !maker || whyNotInvite(maker.roles, invitation))
    throw portalError('notFound', 'This invitation has been used, has expired or was revoked. Ask for a new one.');
  return { ...invitation, invitedBy: maker.email, hostName: maker.hostName };
}

/** The link proves nothing about an account that exists, so only that account's own session can bring it in. */
async function invitedAccount(tx: Transaction, email: string, passwordHash?: string, visitor?: Visitor) {
  if (visitor?.email === email) return visitor.userId;
  const [made] = passwordHash
    ? await tx.user.createManyAndReturn({ data: { email, passwordHash }, skipDuplicates: true })
    : [];
  if (!made) throw portalError('refused', `Sign in as ${email} to accept this invitation.`);
  return made.userId;
}

async function join(tx: Transaction, { hostId, portalRoles: offered }: Invitation, userId: string) {
  const where = { hostId_userId: { hostId, userId } };
  const member = await tx.hostUser.findUnique({ where });
  if (member?.locked)
    throw portalError('refused', 'You are disabled in this host. Ask its administrator to enable you.');
  const portalRoles = [...new Set([...(member?.portalRoles ?? []), ...offered])].sort();
  await tx.hostUser.upsert({
    where,
    create: { hostId, userId, portalRoles },
    update: { portalRoles, aggregateVersion: { increment: 1 } },
  });
  return { before: member ? { portalRoles: member.portalRoles } : undefined, portalRoles };
}

async function giveMemberships(tx: Transaction, invitation: Invitation, userId: string) {
  const { hostId } = invitation;
  const offered = membershipsOf(invitation);
  const present = await tx.principal.findMany({ where: { hostId, name: { in: offered.map(({ name }) => name) } } });
  const keys = new Set(present.map(({ kind, name }) => `${kind}/${name}`));
  const memberships = offered.filter(({ kind, name }) => keys.has(`${kind}/${name}`));
  const deletedSince = offered.filter(({ kind, name }) => !keys.has(`${kind}/${name}`));
  const rows = memberships.map((membership) => ({ ...membership, hostId, userId, direct: true }));
  await insertRows(tx, 'Member', rows, ['hostId', 'kind', 'name', 'userId']);
  return { memberships, ...(deletedSince.length > 0 && { deletedSince }) };
}

/** Spends an invitation on the account that `accountOf` finds or makes for its email. */
export async function acceptAs(tx: Transaction, token: string, accountOf: (email: string) => Promise<string>) {
  const { hostId } = await openInvitation(tx, token);
  // Read again in the host's turn, so that of two requests, or a request and a revocation, only one goes on.
  await lockHost(tx, hostId);
  const invitation = await openInvitation(tx, token);
  const { email, invitedBy, hash } = invitation;
  const userId = await accountOf(email);
  const { before, portalRoles } = await join(tx, invitation, userId);
  const after = { email, invitedBy, portalRoles, ...(await giveMemberships(tx, invitation, userId)) };
  await tx.invitation.deleteMany({ where: { hash } });
  const event = { entityId: email, before, after };
  await auditStore({ tx, hostId }).record({ userId, email }, acceptInvitation.route, 'user', event);
  return { userId, email, hostId };
}

export const invitationLinkHandlers = [
  answerLink(readInvitation, ({ token }, { prisma }) => openInvitation(prisma, token)),

  answerLink(acceptInvitation, async ({ token, password }, { prisma, visitor }) => {
    await openInvitation(prisma, token);
    const passwordHash = password && (await hashPassword(password));
    return prisma.$transaction(async (tx) => {
      const joined = await acceptAs(tx, token, (email) => invitedAccount(tx, email, passwordHash, visitor));
      if (visitor?.userId === joined.userId)
        await tx.session.updateMany({ where: { sessionId: visitor.sessionId }, data: { hostId: joined.hostId } });
      return joined;
    });
  }),
];
