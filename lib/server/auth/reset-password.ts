import { readReset, resetPassword } from '@/lib/contracts/accounts/link-calls';
import { portalError } from '@/lib/contracts/errors';
import type { Transaction } from '@/lib/server/db/database';
import { lockHost } from '@/lib/server/db/locks';
import { auditStore } from '@/lib/server/policy-store/audit';
import { unlinkAll } from '@/lib/server/policy-store/sso/identities';
import { enabledAdmin } from './caller';
import { answerLink } from './link-handler';
import { liveLink } from './one-time-link';
import { hashPassword } from './password';

async function openReset(db: Transaction, token: string) {
  const reset = await db.passwordReset.findFirst({
    where: { ...liveLink(token), maker: enabledAdmin },
    include: { user: { select: { email: true } } },
  });
  if (!reset)
    throw portalError('notFound', 'This link has been used, has expired or was replaced. Ask an admin for a new one.');
  return { userId: reset.userId, hostId: reset.hostId, email: reset.user.email };
}

export const resetLinkHandlers = [
  answerLink(readReset, ({ token }, { prisma }) => openReset(prisma, token)),

  answerLink(resetPassword, async ({ token, password }, { prisma }) => {
    const { hostId } = await openReset(prisma, token);
    const passwordHash = await hashPassword(password);
    return prisma.$transaction(async (tx) => {
      await lockHost(tx, hostId);
      const { userId, email } = await openReset(tx, token);
      const where = { userId };
      // A reset is also how a stolen account is taken back, so every other way in ends with it.
      const unlinked = await unlinkAll(tx, { actor: { userId, email }, serviceId: resetPassword.route });
      await tx.user.update({ where, data: { passwordHash } });
      await tx.passwordReset.deleteMany({ where });
      await tx.session.deleteMany({ where });
      await tx.token.deleteMany({ where });
      const event = { entityId: email, after: { passwordChanged: true, ...(unlinked.length > 0 && { unlinked }) } };
      await auditStore({ tx, hostId }).record({ userId, email }, resetPassword.route, 'account', event);
      return { email };
    });
  }),
];
