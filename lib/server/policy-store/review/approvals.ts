import { randomUUID } from 'node:crypto';
import type { ApprovalSubject } from '@/lib/contracts/review/approval';
import { type Caller, enabledAdmin } from '@/lib/server/auth/caller';
import type { Approval } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';

type Terms = Pick<Approval, 'message' | 'overrideReason' | 'digest' | 'since' | 'rollbackOf'>;

export function approvalStore({ tx, hostId }: Bound, caller: Caller) {
  const accessAdmin = { hosts: { some: { hostId, locked: false, portalRoles: { has: 'access-admin' } } } };

  return {
    required: async () => (await tx.approvalRule.count({ where: { hostId } })) > 0,

    async setRequired(required: boolean) {
      await tx.approval.deleteMany({ where: { hostId } });
      if (required) await tx.approvalRule.createMany({ data: { hostId } });
      else await tx.approvalRule.deleteMany({ where: { hostId } });
    },

    /** The first few besides the caller who could approve: the host's access admins, and admins who belong to it. */
    async others(): Promise<string[]> {
      const admin = { isAdmin: true, hosts: { some: { hostId, locked: false } } };
      const where = { userId: { not: caller.userId }, OR: [accessAdmin, admin] };
      return (await tx.user.findMany({ where, orderBy: { email: 'asc' }, take: 3 })).map(({ email }) => email);
    },

    /** Whether all of these users still administer access here. */
    async areApprovers(userIds: string[]) {
      const where = { userId: { in: userIds }, OR: [accessAdmin, enabledAdmin] };
      return (await tx.user.count({ where })) === userIds.length;
    },

    all: () => tx.approval.findMany({ where: { hostId }, orderBy: { subject: 'asc' } }),

    async request(subject: ApprovalSubject, terms: Terms) {
      const approvalId = randomUUID();
      await tx.approval.deleteMany({ where: { hostId, subject } });
      await tx.approval.createMany({
        data: { ...terms, hostId, subject, approvalId, requesterId: caller.userId, requestedBy: caller.email },
      });
      return approvalId;
    },

    async approve(approvalId: string) {
      const data = { approverId: caller.userId, approvedBy: caller.email };
      await tx.approval.updateMany({ where: { hostId, approvalId }, data });
    },

    async remove(approvalId: string) {
      await tx.approval.deleteMany({ where: { hostId, approvalId } });
    },
  };
}
