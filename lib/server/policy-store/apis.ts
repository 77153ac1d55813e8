import type { ApiRow } from '@/lib/contracts/api';
import { fieldError } from '@/lib/contracts/errors';
import { versionId } from '@/lib/contracts/fields';
import type { ListInput } from '@/lib/contracts/lists';
import type { Caller } from '@/lib/server/auth/caller';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { found, nextVersion } from './checks';
import { paging } from './paging';

export const ownedBy = ({ userId, positions }: Caller): Prisma.ApiWhereInput => ({
  OR: [{ ownerUserId: userId }, { ownerPositionId: { in: positions } }],
});

export const isOwner = ({ userId, positions }: Caller, api: ApiRow) =>
  api.ownerUserId === userId || positions.some((position) => position === api.ownerPositionId);

type ApiFields = Pick<Prisma.ApiCreateManyInput, 'apiId' | 'apiName' | 'apiDesc' | 'ownerPositionId'>;

export function apiStore({ tx, hostId }: Bound, inScope: Prisma.ApiWhereInput, userId: string) {
  async function rows(args: Pick<Prisma.ApiFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>): Promise<ApiRow[]> {
    const apis = await tx.api.findMany({
      ...args,
      include: {
        ownerUser: { select: { user: { select: { email: true } } } },
        versions: { select: { apiVersion: true }, orderBy: { createdAt: 'desc' } },
      },
    });
    const counts = await tx.endpoint.groupBy({
      by: ['apiId', 'apiVersion'],
      where: { hostId, retired: false, apiId: { in: apis.map(({ apiId }) => apiId) } },
      _count: true,
    });
    const sizes = new Map(counts.map((row) => [versionId(row), row._count]));
    return apis.map(({ ownerUser, versions, ...api }) => ({
      ...api,
      ownerName: api.ownerPositionId ?? ownerUser?.user.email ?? null,
      versions: versions.map(({ apiVersion }) => ({
        apiVersion,
        endpoints: sizes.get(versionId({ ...api, apiVersion })) ?? 0,
      })),
      updatedAt: api.updatedAt.toISOString(),
    }));
  }

  const find = async (apiId: string) => (await rows({ where: { hostId, apiId, ...inScope } }))[0];
  const get = async (apiId: string) => found(await find(apiId), `API "${apiId}"`);

  return {
    get,

    /** Undefined only if the id is free. One that is someone else's is not found, as it is everywhere else. */
    getIfTaken: async (apiId: string) => ((await tx.api.count({ where: { hostId, apiId } })) ? get(apiId) : undefined),

    async list(input: ListInput<'apiId' | 'apiName' | 'apiDesc' | 'updatedAt'>) {
      const { AND, page } = paging(input, {
        columns: { apiId: 'text', apiName: 'text', apiDesc: 'text', updatedAt: 'time' },
        order: [['apiId', 'asc']],
      });
      const where = { hostId, AND, ...inScope };
      return { total: await tx.api.count({ where }), items: await rows({ where, ...page }) };
    },

    /** The caller owns it, unless they are an `admin` from another host: an owner never crosses hosts. */
    async create(fields: ApiFields) {
      const ownerUserId = (await tx.hostUser.count({ where: { hostId, userId } })) ? userId : null;
      const { count } = await tx.api.createMany({ data: { ...fields, hostId, ownerUserId }, skipDuplicates: true });
      if (count === 0) throw fieldError('apiId', `An API already has the id "${fields.apiId}".`, 'exists');
    },

    async update(apiId: string, fields: Pick<ApiFields, 'apiName' | 'apiDesc'>) {
      await tx.api.updateMany({ where: { hostId, apiId, ...inScope }, data: { ...fields, ...nextVersion } });
    },

    async remove(apiId: string) {
      await tx.api.deleteMany({ where: { hostId, apiId, ...inScope } });
    },
  };
}
