import type { HostRow } from '@/lib/contracts/accounts/hosts';
import { leadRoles } from '@/lib/contracts/accounts/roles';
import type { Contract } from '@/lib/contracts/define';
import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import type { Caller } from '@/lib/server/auth/caller';
import { lockHost, lockPortal } from '@/lib/server/db/locks';
import type { Host } from '@/lib/server/generated/client';
import { auditStore } from '@/lib/server/policy-store/audit';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found, nextVersion } from '@/lib/server/policy-store/checks';
import { createHost } from '@/lib/server/policy-store/create-host';
import { paging } from '@/lib/server/policy-store/paging';
import { eraseHost } from './erase-host';
import { invitationStore } from './invitations';

type Fields = Pick<Host, 'hostName' | 'hostDesc'>;

const include = { _count: { select: { users: true } } };

const toRow = ({ _count, createdAt, ...host }: Host & { _count: { users: number } }): HostRow => ({
  ...host,
  users: _count.users,
  createdAt: createdAt.toISOString(),
});

/** It sees every host, so only operations of the `admin` class use it. */
export function hostStore({ tx, hostId }: Bound, caller: Caller) {
  async function requireFreeName(hostName: string, except?: string) {
    await lockPortal(tx);
    const namesakes = await tx.$queryRaw<Pick<Host, 'hostId'>[]>`
      SELECT "hostId" FROM "Host" WHERE lower("hostName") = lower(${hostName})`;
    if (namesakes.length > 0 && !namesakes.some((host) => host.hostId === except))
      throw fieldError('hostName', `A host is already called "${hostName}".`, 'exists');
  }

  return {
    async list(input: ListInput<'hostId' | 'hostName' | 'hostDesc' | 'createdAt'>) {
      const { AND, page } = paging(input, {
        columns: { hostId: 'uuid', hostName: 'text', hostDesc: 'text', createdAt: 'time' },
        order: [
          ['hostName', 'asc'],
          ['hostId', 'asc'],
        ],
      });
      const rows = await tx.host.findMany({ where: { AND }, ...page, include });
      return { total: await tx.host.count({ where: { AND } }), items: rows.map(toRow) };
    },

    current: async () => toRow(await tx.host.findUniqueOrThrow({ where: { hostId }, include })),

    /** The new host's own audit trail starts with who made it and whom they invited. */
    async create({ hostName, hostDesc }: Fields, hostOwner: string, serviceId: string, contracts: readonly Contract[]) {
      await requireFreeName(hostName);
      const made = { tx, hostId: await createHost(tx, hostName, contracts) };
      const host = await tx.host.update({ where: { hostId: made.hostId }, data: { hostDesc }, include });
      const offer = { email: hostOwner, portalRoles: [...leadRoles].sort(), memberships: [] };
      const invitation = await invitationStore(made, caller).create(offer);
      const event = { entityId: hostName, after: { hostName, hostDesc, hostOwner } };
      await auditStore(made).record(caller, serviceId, 'host', event);
      return { ...toRow(host), invitation };
    },

    /** Waits for the commands that are under way in another host, and then reads it. */
    async hold(otherId: string) {
      await lockHost(tx, otherId);
      return toRow(found(await tx.host.findUnique({ where: { hostId: otherId }, include }), 'The host'));
    },

    /** Gives the admins who were its users. */
    async remove(otherId: string): Promise<string[]> {
      await lockPortal(tx);
      const admins = await tx.hostUser.findMany({ where: { hostId: otherId, user: { isAdmin: true } } });
      await eraseHost(tx, otherId);
      return admins.map(({ userId }) => userId);
    },

    callerIsEnabled: async () => (await tx.hostUser.count({ where: { userId: caller.userId, locked: false } })) > 0,

    async update(fields: Fields) {
      await requireFreeName(fields.hostName, hostId);
      return toRow(await tx.host.update({ where: { hostId }, data: { ...fields, ...nextVersion }, include }));
    },
  };
}
