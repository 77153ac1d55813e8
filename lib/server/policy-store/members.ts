import type { ListInput } from '@/lib/contracts/lists';
import type { MemberRow, PrincipalKind } from '@/lib/contracts/principal';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { paging } from './paging';

export function memberStore({ tx, hostId }: Bound) {
  async function rows(
    args: Pick<Prisma.MemberFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>,
  ): Promise<MemberRow[]> {
    const members = await tx.member.findMany({
      ...args,
      include: { holder: { select: { user: { select: { email: true } } } } },
    });
    return members.map(({ name, userId, value, direct, holder }) => ({
      name,
      userId,
      value,
      direct,
      email: holder.user.email,
    }));
  }

  return {
    find: async (kind: PrincipalKind, name: string, userId: string) =>
      (await rows({ where: { hostId, kind, name, userId } }))[0],

    async list(kind: PrincipalKind, input: ListInput<'name' | 'userId' | 'email'> & { name?: string }) {
      const { AND, page } = paging(input, {
        columns: { name: 'text', userId: 'uuid', email: 'text' },
        order: [
          ['name', 'asc'],
          ['email', 'asc'],
        ],
        through: { email: ['holder', 'user'] },
      });
      const where = { hostId, kind, name: input.name, AND };
      return { total: await tx.member.count({ where }), items: await rows({ where, ...page }) };
    },

    async save(kind: PrincipalKind, name: string, userId: string, value: string) {
      const key = { hostId, kind, name, userId };
      await tx.member.upsert({
        where: { hostId_kind_name_userId: key },
        create: { ...key, value },
        update: { value, direct: true },
      });
    },

    async remove(kind: PrincipalKind, name: string, userId: string) {
      await tx.member.deleteMany({ where: { hostId, kind, name, userId } });
    },
  };
}
