import type { Transaction } from '@/lib/server/db/database';
import { lockHost } from '@/lib/server/db/locks';
import { auditStore } from '@/lib/server/policy-store/audit';
import { newLink } from './one-time-link';

async function unknownAccount(tx: Transaction, email: string): Promise<Error> {
  const admins = await tx.user.findMany({ where: { isAdmin: true }, orderBy: { email: 'asc' }, take: 10 });
  if (admins.length === 0)
    return new Error('There is no account yet. "lightkeeper serve" prints a link that makes one.');
  return new Error(`No account has the address ${email}. Admins: ${admins.map((admin) => admin.email).join(', ')}.`);
}

/** The host that the account joined first, or one that it can enter if it has lost them all. */
async function homeOf(tx: Transaction, userId: string): Promise<string> {
  const orderBy = { createdAt: 'asc' } as const;
  const joined = await tx.hostUser.findFirst({ where: { userId }, orderBy: [{ locked: 'asc' }, orderBy] });
  return (joined ?? (await tx.host.findFirstOrThrow({ orderBy }))).hostId;
}

/** For whoever can open the database: enables an admin's account, and gives a one-time link that sets its password. */
export async function recoverAdmin(tx: Transaction, address: string, { promote = false } = {}) {
  const email = address.trim().toLowerCase();
  const user = await tx.user.findUnique({ where: { email } });
  if (!user) throw await unknownAccount(tx, email);
  if (!user.isAdmin && !promote) throw new Error(`${email} is not an admin. Add --make-admin to make them one.`);

  const { userId } = user;
  const hostId = await homeOf(tx, userId);
  await lockHost(tx, hostId);
  await tx.user.update({ where: { userId }, data: { isAdmin: true } });
  await tx.hostUser.upsert({
    where: { hostId_userId: { hostId, userId } },
    create: { hostId, userId, portalRoles: [] },
    update: { locked: false, aggregateVersion: { increment: 1 } },
  });
  const { stored, shown } = newLink('reset');
  const reset = { ...stored, hostId, makerId: userId };
  await tx.passwordReset.upsert({ where: { userId }, create: { userId, ...reset }, update: reset });

  await auditStore({ tx, hostId }).record({ userId, email }, 'lightkeeper recover', 'account', {
    entityId: email,
    action: 'Recovered account from the command line',
    before: { admin: user.isAdmin },
    after: { admin: true, resetExpiresAt: shown.expiresAt },
  });
  return { email, link: shown.link };
}
