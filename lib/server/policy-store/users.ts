import type { ListInput } from '@/lib/contracts/lists';
import type { Bound } from './bound';
import { heldAs } from './holdings';
import { paging } from './paging';

const user = { select: { email: true } };

export const userStore = ({ tx, hostId }: Bound) => ({
  async list(input: ListInput<'email' | 'userId'>) {
    const { AND, page } = paging(input, {
      columns: { email: 'text', userId: 'uuid' },
      order: [['email', 'asc']],
      through: { email: ['user'] },
    });
    const where = { hostId, AND };
    const rows = await tx.hostUser.findMany({
      where,
      ...page,
      include: { user, memberships: { orderBy: { name: 'asc' } } },
    });
    const items = rows.map(({ userId, user: { email }, memberships }) => ({
      userId,
      email,
      holds: memberships.map(heldAs),
    }));
    return { total: await tx.hostUser.count({ where }), items };
  },

  /** The emails of those of the ids that are users of this host. */
  async emails(userIds: string[]): Promise<Map<string, string>> {
    const rows = await tx.hostUser.findMany({ where: { hostId, userId: { in: userIds } }, include: { user } });
    return new Map(rows.map((row) => [row.userId, row.user.email]));
  },
});
