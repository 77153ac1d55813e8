import { randomUUID } from 'node:crypto';
import type { InvitedMembership } from '@/lib/contracts/accounts/invitations';
import { fieldError, portalError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import type { Caller } from '@/lib/server/auth/caller';
import { membershipsOf, whyNotInvite } from '@/lib/server/auth/invitation-rights';
import { newLink } from '@/lib/server/auth/one-time-link';
import { insertRows } from '@/lib/server/db/insert-rows';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';
import { userStore } from '@/lib/server/policy-store/users';

interface Offer {
  /** In lower case. */
  email: string;
  portalRoles?: readonly string[];
  memberships: readonly InvitedMembership[];
}

/** It never looks at accounts outside the host, so nothing that it does tells whether one exists. */
export function invitationStore(bound: Bound, caller: Caller) {
  const { tx, hostId } = bound;

  /** Gives a link for each offer, in order. It replaces the caller's earlier invitation to the same email. */
  async function issue(offers: readonly Offer[]) {
    const made = offers.map(({ email, portalRoles = [], memberships }) => {
      const refusal = whyNotInvite(caller.roles, { portalRoles, memberships });
      if (refusal) throw portalError('refused', refusal);
      const { stored, shown } = newLink('invitation');
      const ref = { invitationId: randomUUID(), email };
      const distinct = new Map(memberships.map(({ kind, name, value }) => [`${kind}/${name}`, { kind, name, value }]));
      const row = {
        ...ref,
        ...stored,
        hostId,
        makerId: caller.userId,
        portalRoles,
        memberships: [...distinct.values()],
      };
      return { row: { ...row, createdAt: new Date() }, issued: { ...ref, ...shown } };
    });
    await insertRows(
      tx,
      'Invitation',
      made.map(({ row }) => row),
      ['hostId', 'email', 'makerId'],
    );
    return made.map(({ issued }) => issued);
  }

  async function createMany(offers: readonly Offer[]) {
    const [member] = (await userStore(bound).idsByEmail(offers.map(({ email }) => email))).keys();
    if (member) throw fieldError('email', `${member} is already a user of this host.`, 'exists');
    return issue(offers);
  }

  async function get(invitationId: string) {
    const row = found(await tx.invitation.findFirst({ where: { hostId, invitationId } }), 'The invitation');
    return { email: row.email, portalRoles: row.portalRoles, memberships: membershipsOf(row) };
  }

  const remove = (invitationId: string) => tx.invitation.deleteMany({ where: { hostId, invitationId } });

  return {
    get,
    remove,
    createMany,
    create: async (offer: Offer) => found((await createMany([offer]))[0], 'The invitation'),

    /** The caller becomes its maker. */
    async renew(invitationId: string) {
      const offer = await get(invitationId);
      await remove(invitationId);
      return { offer, issued: found((await issue([offer]))[0], 'The invitation') };
    },

    async list(input: ListInput<'email' | 'createdAt' | 'expiresAt'>) {
      const { AND, page } = paging(input, {
        columns: { email: 'text', createdAt: 'time', expiresAt: 'time' },
        order: [
          ['createdAt', 'desc'],
          ['email', 'asc'],
          ['invitationId', 'asc'],
        ],
      });
      const where = { hostId, AND };
      const rows = await tx.invitation.findMany({ where, ...page, include: { maker: { select: { email: true } } } });
      const items = rows.map((row) => ({
        invitationId: row.invitationId,
        email: row.email,
        portalRoles: row.portalRoles,
        memberships: membershipsOf(row),
        invitedBy: row.maker.email,
        createdAt: row.createdAt.toISOString(),
        expiresAt: row.expiresAt.toISOString(),
        mayRenew: !whyNotInvite(caller.roles, row),
      }));
      return { total: await tx.invitation.count({ where }), items };
    },
  };
}
