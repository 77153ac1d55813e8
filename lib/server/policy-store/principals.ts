import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import type { PrincipalKind, PrincipalRow } from '@/lib/contracts/principal';
import type { Prisma } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/hash';
import type { Bound } from './bound';
import { found, nextVersion } from './checks';
import { afresh } from './memory';
import { paging } from './paging';

export function principalStore({ tx, hostId, remember = afresh }: Bound) {
  async function countUses(kind: PrincipalKind, names: string[]) {
    const counts = await tx.$queryRaw<{ name: string; uses: number }[]>`
      SELECT name, count(DISTINCT "endpointId")::int AS uses FROM (
        SELECT "hostId", kind, name, "endpointId" FROM "Permission"
        UNION ALL SELECT "hostId", kind, name, "endpointId" FROM "RowFilter"
        UNION ALL SELECT "hostId", kind, name, "endpointId" FROM "ColFilter"
      ) AS named WHERE "hostId" = ${hostId}::uuid AND kind = ${kind} AND name = ANY(${names}::text[]) GROUP BY name`;
    return new Map(counts.map((count) => [count.name, count.uses]));
  }

  async function rows(
    kind: PrincipalKind,
    args: Pick<Prisma.PrincipalFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>,
  ): Promise<PrincipalRow[]> {
    const principals = await tx.principal.findMany({
      ...args,
      include: { _count: { select: { members: true } }, parents: { orderBy: { parentName: 'asc' } } },
    });
    const names = principals.map(({ name }) => name);
    const uses = await remember(
      `uses/${sha256(JSON.stringify([kind, names]))}`,
      () => countUses(kind, names),
      ({ size }) => size * 100,
    );
    return principals.map(({ _count, parents, ...row }) => ({
      ...row,
      parents: parents.map(({ parentName }) => parentName),
      members: _count.members,
      uses: uses.get(row.name) ?? 0,
    }));
  }

  return {
    get: async (kind: PrincipalKind, name: string) =>
      found((await rows(kind, { where: { hostId, kind, name } }))[0], `The ${kind} "${name}"`),

    exists: async (kind: PrincipalKind, name: string) =>
      (await tx.principal.count({ where: { hostId, kind, name } })) > 0,

    /** Every principal of the host, of every kind, with its number of members. */
    async all() {
      const all = await tx.principal.findMany({
        where: { hostId },
        select: { kind: true, name: true, _count: { select: { members: true } } },
        orderBy: { name: 'asc' },
      });
      return all.map(({ kind, name, _count }) => ({ dimension: kind, name, members: _count.members }));
    },

    async list(kind: PrincipalKind, input: ListInput<'name' | 'description'>) {
      const { AND, page } = paging(input, { columns: { name: 'text', description: 'text' }, order: [['name', 'asc']] });
      const where = { hostId, kind, AND };
      return { total: await tx.principal.count({ where }), items: await rows(kind, { where, ...page }) };
    },

    /** The first endpoints whose grants or filters name it. */
    usedBy(kind: PrincipalKind, name: string, take: number) {
      const naming = { some: { kind, name } };
      return tx.endpoint.findMany({
        where: { hostId, OR: [{ permissions: naming }, { rowFilters: naming }, { colFilters: naming }] },
        select: { apiId: true, apiVersion: true, endpoint: true },
        orderBy: [{ apiId: 'asc' }, { apiVersion: 'asc' }, { endpoint: 'asc' }],
        take,
      });
    },

    async dependents(kind: PrincipalKind, name: string) {
      const children = await tx.principalParent.findMany({
        where: { hostId, kind, parentName: name },
        orderBy: { name: 'asc' },
      });
      const mappings = await tx.ssoMapping.findMany({
        where: { hostId, kind, name },
        orderBy: { providerGroup: 'asc' },
      });
      return {
        children: children.map((child) => child.name),
        providerGroups: [...new Set(mappings.map(({ providerGroup }) => providerGroup))],
      };
    },

    /** Those of the names that the host does not have. */
    async missing(kind: PrincipalKind, names: string[]) {
      const present = await tx.principal.findMany({ where: { hostId, kind, name: { in: names } } });
      return names.filter((name) => !present.some((row) => row.name === name));
    },

    async labels(kind: PrincipalKind, input: ListInput<'name'>) {
      const { AND, page } = paging(input, { columns: { name: 'text' }, order: [['name', 'asc']] });
      const where = { hostId, kind, AND };
      const items = (await tx.principal.findMany({ where, ...page })).map(({ name }) => ({ id: name, label: name }));
      return { total: await tx.principal.count({ where }), items };
    },

    async create(kind: PrincipalKind, name: string, description: string) {
      const { count } = await tx.principal.createMany({
        data: { hostId, kind, name, description },
        skipDuplicates: true,
      });
      if (count === 0) throw fieldError(`${kind}Id`, `The ${kind} "${name}" already exists.`, 'exists');
    },

    async update(kind: PrincipalKind, name: string, description: string) {
      await tx.principal.updateMany({ where: { hostId, kind, name }, data: { description, ...nextVersion } });
    },

    async remove(kind: PrincipalKind, name: string) {
      await tx.principal.deleteMany({ where: { hostId, kind, name } });
    },
  };
}
