import type { ListInput } from '@/lib/contracts/lists';
import type { Bound } from '@/lib/server/policy-store/bound';
import { paging } from '@/lib/server/policy-store/paging';

/** Pick lists. They give a name and an id, and nothing else of a row. */
export const labelStore = ({ tx, hostId }: Bound) => ({
  async users(input: ListInput<'email'>) {
    const through = { email: ['user'] };
    const { AND, page } = paging(input, { columns: { email: 'text' }, order: [['email', 'asc']], through });
    const where = { hostId, locked: false, AND };
    const rows = await tx.hostUser.findMany({ where, ...page, include: { user: { select: { email: true } } } });
    const items = rows.map(({ userId, user }) => ({ id: userId, label: user.email }));
    return { total: await tx.hostUser.count({ where }), items };
  },

  async positions(input: ListInput<'name'>, only?: string[]) {
    const { AND, page } = paging(input, { columns: { name: 'text' }, order: [['name', 'asc']] });
    const where = { hostId, kind: 'position', name: only && { in: only }, AND };
    const items = (await tx.principal.findMany({ where, ...page })).map(({ name }) => ({ id: name, label: name }));
    return { total: await tx.principal.count({ where }), items };
  },

  async instances(input: ListInput<'instanceName'>) {
    const { AND, page } = paging(input, { columns: { instanceName: 'text' }, order: [['instanceName', 'asc']] });
    const where = { hostId, AND };
    const rows = await tx.instance.findMany({ where, ...page });
    const items = rows.map(({ instanceId, instanceName }) => ({ id: instanceId, label: instanceName }));
    return { total: await tx.instance.count({ where }), items };
  },

  async revisions(input: ListInput<'revision' | 'message'>) {
    const columns = { revision: 'number', message: 'text' } as const;
    const { AND, page } = paging(input, { columns, order: [['revision', 'desc']] });
    const where = { hostId, AND };
    const rows = await tx.revision.findMany({ where, ...page, select: { revision: true, message: true } });
    const items = rows.map(({ revision, message }) => ({ id: `${revision}`, label: `${revision}: ${message}` }));
    return { total: await tx.revision.count({ where }), items };
  },

  hasRevision: async (revision: number) => (await tx.revision.count({ where: { hostId, revision } })) > 0,
});
