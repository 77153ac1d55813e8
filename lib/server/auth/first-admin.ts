import { setUp } from '@/lib/contracts/accounts/link-calls';
import { portalError } from '@/lib/contracts/errors';
import type { Transaction } from '@/lib/server/db/database';
import { contracts } from '@/lib/server/handlers';
import { sha256 } from '@/lib/server/hash';
import { auditStore } from '@/lib/server/policy-store/audit';
import { createHost } from '@/lib/server/policy-store/create-host';
import { answerLink } from './link-handler';
import { hashPassword } from './password';
import { newSecret } from './secret';

const name = 'setupToken';

export const needsSetup = async (db: Transaction) => (await db.user.findFirst({ select: { userId: true } })) === null;

/** While there is no account, each start makes a new token, which voids the one before. Only its hash is stored. */
export async function issueSetupToken(db: Transaction): Promise<string | undefined> {
  if (!(await needsSetup(db))) return undefined;
  const token = newSecret();
  const value = sha256(token);
  await db.setting.upsert({ where: { name }, create: { name, value }, update: { value } });
  return token;
}

export const setUpHandler = answerLink(setUp, ({ token, hostName, email, password }, { prisma }) =>
  prisma.$transaction(async (tx) => {
    // Deleting the token is what spends it, so of two requests only one goes on.
    const spent = await tx.setting.deleteMany({ where: { name, value: sha256(token) } });
    if (spent.count === 0 || !(await needsSetup(tx))) {
      throw portalError(
        'refused',
        'This link has been used or replaced. The server prints a new one at each start until there is an account.',
      );
    }
    const hostId = await createHost(tx, hostName, contracts);
    const { userId } = await tx.user.create({
      data: {
        email,
        passwordHash: await hashPassword(password),
        isAdmin: true,
        hosts: { create: { hostId, portalRoles: [] } },
      },
    });
    const event = { entityId: email, after: { email, hostName, roles: ['admin'] } };
    await auditStore({ tx, hostId }).record({ userId, email }, setUp.route, 'user', event);
    return { userId, hostId };
  }),
);
