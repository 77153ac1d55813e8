import type { z } from 'zod';
import type { MemberRow, PrincipalKind, principals } from '@/lib/contracts/principal';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { inForce } from './holdings';
import { paging } from './paging';

export function memberStore({ tx, hostId }: Bound) {
  async function rows(
    args: Pick<Prisma.MemberFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>,
  ): Promise<MemberRow[]> {
    const members = await tx.member.findMany({
      ...args,
      include: { holder: { select: { user: { select: { email: true } } } } },
    });
    return members.map((row) => ({
      name: row.name,
      userId: row.userId,
      value: row.value,
      direct: row.direct,
      email: row.holder.user.email,
      startTs: row.startTs?.toISOString() ?? null,
      endTs: row.endTs?.toISOString() ?? null,
      inForce: inForce(row),
    }));
  }

  return {
    find: async (kind: PrincipalKind, name: string, userId: string) =>
      (await rows({ where: { hostId, kind, name, userId } }))[0],

    async list(kind: PrincipalKind, input: z.output<typeof principals.role.listMembers.input>) {
      const { AND, page } = paging(input, {
        columns: { name: 'text', userId: 'uuid', email: 'text' },
        order: [
          ['name', 'asc'],
          ['email', 'asc'],
        ],
        through: { email: ['holder', 'user'] },
      });
      const { name, userId, value } = input;
      const where = { hostId, kind, name, userId, value, AND };
      return { total: await tx.member.count({ where }), items: await rows({ where, ...page }) };
    },

    /** A text that changes with the number of members of any principal. */
    async tally() {
      const counts = await tx.$queryRaw<unknown[]>`
        SELECT kind, name, count(*)::int FROM "Member" WHERE "hostId" = ${hostId}::uuid GROUP BY 1, 2 ORDER BY 1, 2`;
      return JSON.stringify(counts);
    },

    async save(
      kind: PrincipalKind,
      name: string,
      userId: string,
      terms: Pick<MemberRow, 'value' | 'startTs' | 'endTs'>,
    ) {
      const key = { hostId, kind, name, userId };
      await tx.member.upsert({
        where: { hostId_kind_name_userId: key },
        create: { ...key, ...terms },
        update: { ...terms, direct: true },
      });
    },

    async remove(kind: PrincipalKind, name: string, userId: string) {
      await tx.member.deleteMany({ where: { hostId, kind, name, userId } });
    },
  };
}
