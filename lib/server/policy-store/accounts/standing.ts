import { type Caller, callerByUserId, enabledAdmin } from '@/lib/server/auth/caller';
import { whyNotInvite } from '@/lib/server/auth/invitation-rights';
import { newLink } from '@/lib/server/auth/one-time-link';
import { lockPortal } from '@/lib/server/db/locks';
import type { Bound } from '@/lib/server/policy-store/bound';
import { nextVersion } from '@/lib/server/policy-store/checks';

/** Changes what a user of the host is: enabled or not, and with which portal roles. */
export function standingStore({ tx, hostId }: Bound, caller: Caller) {
  /** A spare invitation would give back what was just taken. */
  const revokeInvitationsTo = (email: string, carrying?: string[]) =>
    tx.invitation.deleteMany({ where: { hostId, email, portalRoles: carrying && { hasSome: carrying } } });

  return {
    revokeInvitationsTo,

    update: (userId: string, data: { locked: boolean } | { portalRoles: string[] }) =>
      tx.hostUser.updateMany({ where: { hostId, userId }, data: { ...data, ...nextVersion } }),

    remove: (userId: string) => tx.hostUser.deleteMany({ where: { hostId, userId } }),

    async setAdmin(userId: string, isAdmin: boolean) {
      await lockPortal(tx);
      await tx.user.update({ where: { userId }, data: { isAdmin } });
    },

    enabledHolders: (role: string) =>
      tx.hostUser.count({ where: { hostId, locked: false, portalRoles: { has: role } } }),

    /** An admin who is enabled nowhere stops being one, or any tenant's invitation could bring them back as admin. */
    async unmakeIfHostless(userId: string) {
      // Two admins in different hosts could otherwise unmake each other at once.
      await lockPortal(tx);
      await tx.user.updateMany({ where: { userId, NOT: enabledAdmin }, data: { isAdmin: false } });
    },

    enabledAdmins: () => tx.user.count({ where: enabledAdmin }),

    /** Deletes the links that a user could no longer make, so that regaining the right does not revive them. */
    async dropUnbackedLinks(makerId: string, everywhere: boolean): Promise<void> {
      const made = await tx.invitation.findMany({ where: { makerId, ...(!everywhere && { hostId }) } });
      const rolesIn = new Map<string, string[]>();
      for (const host of new Set(made.map((row) => row.hostId)))
        rolesIn.set(host, (await callerByUserId(tx, makerId, host))?.roles ?? []);
      const dead = made.filter((row) => whyNotInvite(rolesIn.get(row.hostId) ?? [], row)).map(({ hash }) => hash);
      await tx.$executeRaw`DELETE FROM "Invitation" WHERE hash = ANY(${dead}::text[])`;
      await tx.passwordReset.deleteMany({ where: { makerId, NOT: { maker: enabledAdmin } } });
    },

    async issueReset(userId: string) {
      const { stored, shown } = newLink('reset');
      const data = { ...stored, hostId, makerId: caller.userId };
      await tx.passwordReset.upsert({ where: { userId }, create: { userId, ...data }, update: data });
      return shown;
    },
  };
}
