import { fieldError, portalError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import type { Mapping } from '@/lib/contracts/sso/mappings';
import type { Caller } from '@/lib/server/auth/caller';
import { lockPortal } from '@/lib/server/db/locks';
import type { Bound } from '@/lib/server/policy-store/bound';
import { paging } from '@/lib/server/policy-store/paging';
import { endUnmapped } from './memberships';

export const mappingId = ({ providerId, providerGroup }: Pick<Mapping, 'providerId' | 'providerGroup'>) =>
  `${providerId}/${providerGroup}`;

export const mappingStore = ({ tx, hostId }: Bound, caller: Caller) => ({
  async list(input: ListInput<keyof Mapping>) {
    const { AND, page } = paging(input, {
      columns: { providerId: 'text', providerGroup: 'text', kind: 'text', name: 'text' },
      order: [
        ['providerGroup', 'asc'],
        ['providerId', 'asc'],
        ['kind', 'asc'],
        ['name', 'asc'],
      ],
    });
    const where = { hostId, AND };
    const rows = await tx.ssoMapping.findMany({ where, ...page, include: { provider: { select: { name: true } } } });
    const items = rows.map(({ provider, kind, ...row }) => ({
      ...row,
      kind: kind as Mapping['kind'],
      providerName: provider.name,
    }));
    return { total: await tx.ssoMapping.count({ where }), items };
  },

  async create(mapping: Mapping) {
    const { providerId, providerGroup, kind, name } = mapping;
    await lockPortal(tx);
    if (!(await tx.oidcProvider.count({ where: { providerId } })))
      throw fieldError('providerId', `The provider "${providerId}" does not exist.`, 'notFound');
    if (!(await tx.principal.count({ where: { hostId, kind, name } })))
      throw fieldError('name', `The ${kind} "${name}" does not exist.`, 'notFound');
    const { count } = await tx.ssoMapping.createMany({ data: { ...mapping, hostId }, skipDuplicates: true });
    if (count === 0) throw fieldError('name', `"${providerGroup}" already gives the ${kind} "${name}".`, 'exists');
  },

  async remove(mapping: Mapping, serviceId: string) {
    await lockPortal(tx);
    const { count } = await tx.ssoMapping.deleteMany({ where: { ...mapping, hostId } });
    if (count === 0) throw portalError('notFound', 'That mapping does not exist.');
    await endUnmapped(tx, { providerId: mapping.providerId, hostId }, { actor: caller, serviceId });
  },
});
