import type { ListInput } from '@/lib/contracts/lists';
import { type Caller, callerByUserId } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';
import { paging } from '@/lib/server/policy-store/paging';

/** The caller's own account, which spans hosts. */
export const ownAccountStore = ({ tx, hostId }: Bound, { userId, sessionId, token }: Caller) => ({
  get: () => tx.user.findUniqueOrThrow({ where: { userId } }),

  async hosts(input: ListInput<'hostName'>) {
    const { AND, page } = paging(input, {
      columns: { hostName: 'text' },
      order: [
        ['hostName', 'asc'],
        ['hostId', 'asc'],
      ],
      through: { hostName: ['host'] },
    });
    const where = { userId, locked: false, ...(token && { hostId }), AND };
    const rows = await tx.hostUser.findMany({ where, ...page, include: { host: true } });
    const items = rows.map(({ host, portalRoles }) => ({ hostId: host.hostId, hostName: host.hostName, portalRoles }));
    return { total: await tx.hostUser.count({ where }), items };
  },

  /** Says whether the caller may enter the host. */
  async enter(targetHostId: string): Promise<boolean> {
    if (!(await callerByUserId(tx, userId, targetHostId))) return false;
    if (sessionId) await tx.session.updateMany({ where: { sessionId }, data: { hostId: targetHostId } });
    return true;
  },

  /** Ends the other sessions, and any reset link. */
  async setPassword(passwordHash: string): Promise<void> {
    await tx.user.update({ where: { userId }, data: { passwordHash } });
    await tx.session.deleteMany({ where: { userId, ...(sessionId && { NOT: { sessionId } }) } });
    await tx.passwordReset.deleteMany({ where: { userId } });
  },
});
