import type { Bound } from './bound';

export const contactStore = ({ tx, hostId }: Bound) => ({
  /** The first three enabled users who hold a portal role. */
  async holding(role: string): Promise<string[]> {
    const where = { hosts: { some: { hostId, locked: false, portalRoles: { has: role } } } };
    const users = await tx.user.findMany({ where, select: { email: true }, orderBy: { email: 'asc' }, take: 3 });
    return users.map(({ email }) => email);
  },
});
