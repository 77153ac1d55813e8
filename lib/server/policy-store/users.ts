import type { ListInput } from '@/lib/contracts/lists';
import type { UserRow } from '@/lib/contracts/user';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { found } from './checks';
import { heldAs, inForce } from './holdings';
import { paging } from './paging';

const user = { select: { email: true, isAdmin: true } };

export function userStore({ tx, hostId }: Bound) {
  async function rows(
    args: Pick<Prisma.HostUserFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>,
  ): Promise<UserRow[]> {
    const members = await tx.hostUser.findMany({
      ...args,
      include: { user, memberships: { orderBy: { name: 'asc' } } },
    });
    return members.map(({ user, memberships, createdAt, ...row }) => ({
      ...row,
      ...user,
      createdAt: createdAt.toISOString(),
      holds: memberships.filter(inForce).map(heldAs),
    }));
  }

  return {
    get: async (userId: string) => found((await rows({ where: { hostId, userId } }))[0], 'The user'),

    async list(input: ListInput<'email' | 'userId' | 'createdAt'> & { userId?: string }) {
      const { AND, page } = paging(input, {
        columns: { email: 'text', userId: 'uuid', createdAt: 'time' },
        order: [['email', 'asc']],
        through: { email: ['user'] },
      });
      const where = { hostId, userId: input.userId, AND };
      return { total: await tx.hostUser.count({ where }), items: await rows({ where, ...page }) };
    },

    /** The emails of those of the ids that are users of this host. */
    async emails(userIds: string[]): Promise<Map<string, string>> {
      const members = await tx.hostUser.findMany({ where: { hostId, userId: { in: userIds } }, include: { user } });
      return new Map(members.map((row) => [row.userId, row.user.email]));
    },

    /** The ids of those of the emails that are users of this host. */
    async idsByEmail(emails: readonly string[]): Promise<Map<string, string>> {
      const members = await tx.$queryRaw<{ email: string; userId: string }[]>`
        SELECT email, "userId" FROM "User" JOIN "HostUser" USING ("userId")
        WHERE "hostId" = ${hostId}::uuid AND email = ANY(${emails}::text[])`;
      return new Map(members.map(({ email, userId }) => [email, userId]));
    },
  };
}
