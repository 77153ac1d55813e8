import { portalError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import type { Caller } from '@/lib/server/auth/caller';
import type { Transaction } from '@/lib/server/db/database';
import { lockPortal } from '@/lib/server/db/locks';
import type { Identity } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { type Cause, endUnmapped } from './memberships';
import { onlyThrough, providersByName } from './providers';

/** A link as events show it. */
export const linkFacts = ({ providerId, subject, label }: Pick<Identity, 'providerId' | 'subject' | 'label'>) => ({
  provider: providerId,
  subject,
  label,
});

/** Drops every identity of the actor's account, with the memberships that they gave. */
export async function unlinkAll(tx: Transaction, cause: Cause) {
  const { userId } = cause.actor;
  await lockPortal(tx);
  const identities = await tx.identity.findMany({ where: { userId } });
  await tx.identity.deleteMany({ where: { userId } });
  for (const { providerId } of identities) await endUnmapped(tx, { providerId, userId }, cause);
  return identities.map(linkFacts);
}

/** The caller's own identities. */
export function identityStore({ tx }: Bound, caller: Caller) {
  const { userId, sessionId } = caller;
  return {
    async list(input: ListInput<'name'>) {
      const { total, rows } = await providersByName(tx, input);
      const own = new Map((await tx.identity.findMany({ where: { userId } })).map((row) => [row.providerId, row]));
      const items = rows.map((provider) => {
        const row = own.get(provider.providerId);
        return { ...provider, identity: row ? { ...row, heardAt: row.heardAt.toISOString() } : null };
      });
      return { total, items };
    },

    async unlink(providerId: string, demo: boolean, serviceId: string) {
      await lockPortal(tx);
      const where = { userId, providerId };
      const identity = found(await tx.identity.findFirst({ where }), 'That link');
      if (await tx.user.count({ where: { userId, ...onlyThrough(providerId, demo) } })) {
        const advice = 'Link another provider first, or ask an admin for a link that sets a password.';
        throw portalError('inUse', `This is your only way to sign in. ${advice}`);
      }
      await tx.identity.deleteMany({ where });
      await tx.session.deleteMany({ where: { userId, ...(sessionId && { NOT: { sessionId } }) } });
      await endUnmapped(tx, where, { actor: caller, serviceId });
      return linkFacts(identity);
    },
  };
}
