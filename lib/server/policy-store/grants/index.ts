import type { z } from 'zod';
import { actsAs } from '@/lib/contracts/accounts/roles';
import type { Scope } from '@/lib/contracts/define';
import type { GrantView, getTemporaryGrant } from '@/lib/contracts/grants/grants';
import type { Caller } from '@/lib/server/auth/caller';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';
import { revisionStore } from '@/lib/server/policy-store/revisions';
import { type StoredGrant, spansOf, tenuresOf, unendedGrants, withPerson } from './tenure';

type Where = Prisma.TemporaryGrantWhereInput;

const openAt = (now: Date): Where => ({ status: { in: ['requested', 'granted'] }, endTs: { gt: now } });

const viewsAt = (now: Date): Record<GrantView, Where> => ({
  active: { status: 'granted', startTs: { lte: now }, endTs: { gt: now } },
  upcoming: { status: 'granted', startTs: { gt: now } },
  requested: { status: 'requested', endTs: { gt: now } },
  ended: { NOT: openAt(now) },
});

const orders = { active: ['endTs', 'asc'], upcoming: ['startTs', 'asc'], requested: ['createdAt', 'asc'] } as const;

export function grantStores(bound: Bound, { userId, roles }: Caller, _scope: Scope) {
  const { tx, hostId } = bound;
  const seen: Where = { hostId, ...(!actsAs(roles, 'access-admin') && { OR: [{ userId }, { authorId: userId }] }) };

  async function publishedAccess() {
    const revisions = revisionStore(bound);
    const revision = await revisions.latest();
    return revision ? (await revisions.open(revision)).policy.access : undefined;
  }

  return {
    grants: {
      publishedAccess,
      unended: () => unendedGrants(tx, hostId, publishedAccess),
      spans: (grants: readonly StoredGrant[]) => spansOf(tx, hostId, grants, publishedAccess),
      tenures: async (holderId: string) => tenuresOf(tx, hostId, [holderId], await publishedAccess()),

      get: async (grantId: string) =>
        found(await tx.temporaryGrant.findFirst({ where: { ...seen, grantId }, include: withPerson }), 'The grant'),

      async list({ view, ...input }: z.output<typeof getTemporaryGrant.input>) {
        const { AND, page } = paging(input, {
          columns: { email: 'text', name: 'text', reason: 'text', authorEmail: 'text', startTs: 'time', endTs: 'time' },
          order: [view && view !== 'ended' ? [...orders[view]] : ['createdAt', 'desc'], ['grantId', 'asc']],
          through: { email: ['holder', 'user'] },
        });
        const where = { ...seen, ...(view && viewsAt(new Date())[view]), AND };
        const rows = await tx.temporaryGrant.findMany({ where, ...page, include: withPerson });
        return { total: await tx.temporaryGrant.count({ where }), rows };
      },

      count: (view: GrantView) => tx.temporaryGrant.count({ where: { ...seen, ...viewsAt(new Date())[view] } }),

      /** How many of the host's grants and requests of this sort have not ended, whoever may see them. */
      countOpen: (where: Where) => tx.temporaryGrant.count({ where: { hostId, AND: [where, openAt(new Date())] } }),

      member: (memberId: string) => tx.hostUser.findFirst({ where: { hostId, userId: memberId } }),

      create: (data: Omit<Prisma.TemporaryGrantUncheckedCreateInput, 'hostId'>) =>
        tx.temporaryGrant.create({ data: { ...data, hostId }, include: withPerson }),

      update: (grantId: string, data: Prisma.TemporaryGrantUpdateInput) =>
        tx.temporaryGrant.update({ where: { hostId_grantId: { hostId, grantId } }, data, include: withPerson }),
    },
  };
}
