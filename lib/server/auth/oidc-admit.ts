import { isPortalError } from '@/lib/contracts/errors';
import type { Errand } from '@/lib/contracts/sso/flow';
import type { Database, Transaction } from '@/lib/server/db/database';
import { lockPortal } from '@/lib/server/db/locks';
import type { OidcProvider } from '@/lib/server/generated/client';
import { auditStore } from '@/lib/server/policy-store/audit';
import { linkFacts } from '@/lib/server/policy-store/sso/identities';
import { type Cause, endUnmapped, giveMapped } from '@/lib/server/policy-store/sso/memberships';
import { acceptAs } from './accept-invitation';
import { callerByUserId } from './caller';
import type { Heard } from './oidc-claims';
import { Refusal } from './oidc-refusal';

type Account = Cause['actor'];

/** An errand, with the session in which a link was asked for. */
export type Intent = Errand & { sessionId?: string };

async function invited(tx: Transaction, token: string) {
  try {
    return await acceptAs(tx, token, async (email) => {
      const [made] = await tx.user.createManyAndReturn({ data: { email }, skipDuplicates: true });
      if (!made) throw new Refusal('account');
      return made.userId;
    });
  } catch (error) {
    throw isPortalError(error, 'notFound') ? new Refusal('invitation') : error;
  }
}

async function holder(tx: Transaction, sessionId?: string) {
  const session = sessionId && (await tx.session.findFirst({ where: { sessionId, expiresAt: { gt: new Date() } } }));
  const caller =
    session &&
    ((session.hostId && (await callerByUserId(tx, session.userId, session.hostId))) ||
      (await callerByUserId(tx, session.userId)));
  if (!caller) throw new Refusal('session');
  return caller;
}

/** Finds or links the account of an identity that the provider has vouched for, and brings its memberships into line. */
export function admit(
  prisma: Database['prisma'],
  { providerId, issuer }: Pick<OidcProvider, 'providerId' | 'issuer'>,
  { subject, label, groups }: Heard,
  intent: Intent,
): Promise<Account> {
  const identity = { providerId, subject };
  const news = { label, groups, heardAt: new Date() };

  async function link(tx: Transaction, account: Account & { hostId: string }) {
    const { userId, email, hostId } = account;
    if (await tx.identity.count({ where: { providerId, userId } })) throw new Refusal('second');
    await tx.identity.create({ data: { ...identity, ...news, userId } });
    const event = { entityId: email, after: linkFacts({ ...identity, label }) };
    await auditStore({ tx, hostId }).record(account, '/api/auth/link', 'account', event);
  }

  return prisma.$transaction(async (tx) => {
    // Accepting takes the host's lock, which comes before the portal's.
    const newcomer = intent.purpose === 'invitation' ? await invited(tx, intent.token) : undefined;
    await lockPortal(tx);
    if (!(await tx.oidcProvider.count({ where: { providerId, issuer } }))) throw new Refusal('gone');
    const claimant = intent.purpose === 'link' ? await holder(tx, intent.sessionId) : newcomer;
    const known = await tx.user.findFirst({ where: { identities: { some: identity } } });
    const account = claimant ?? known;
    if (!account) throw new Refusal('unknown');
    if (known && known.userId !== account.userId) throw new Refusal('taken');
    if (claimant && !known) await link(tx, claimant);
    else await tx.identity.updateMany({ where: identity, data: news });

    const { userId, email } = account;
    const cause = { actor: { userId, email }, serviceId: '/api/auth/groups' };
    await endUnmapped(tx, { providerId, userId }, cause);
    await giveMapped(tx, providerId, userId, cause);
    return cause.actor;
  });
}
