import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import type { Prisma, ServiceToken } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/hash';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';

type NewToken = Pick<ServiceToken, 'appId' | 'name' | 'apiIds' | 'uses' | 'createdBy' | 'expiresAt'>;

const include = { app: { select: { appName: true } } };

const toRow = ({ hostId, hash, app, ...row }: ServiceToken & { app: { appName: string } }) => ({
  ...row,
  ...app,
  createdAt: row.createdAt.toISOString(),
  expiresAt: row.expiresAt?.toISOString() ?? null,
  lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
});

/** The service tokens of the client apps that `app` selects. */
export const serviceTokenStore = ({ tx, hostId }: Bound, app: Prisma.AppWhereInput) => ({
  async list(input: ListInput<'name' | 'appName' | 'createdAt' | 'expiresAt' | 'lastUsedAt'> & { appId?: string }) {
    const { AND, page } = paging(input, {
      columns: { name: 'text', appName: 'text', createdAt: 'time', expiresAt: 'time', lastUsedAt: 'time' },
      order: [['tokenId', 'desc']],
      through: { appName: ['app'] },
    });
    const where = { hostId, appId: input.appId, app, AND };
    const rows = await tx.serviceToken.findMany({ where, include, ...page });
    return { total: await tx.serviceToken.count({ where }), items: rows.map(toRow) };
  },

  async apps(input: ListInput<'appId' | 'appName'>) {
    const { AND, page } = paging(input, { columns: { appId: 'text', appName: 'text' }, order: [['appId', 'asc']] });
    const where = { hostId, AND };
    const rows = await tx.app.findMany({ where, ...page });
    const items = rows.map(({ appId, appName }) => ({ id: appId, label: appName }));
    return { total: await tx.app.count({ where }), items };
  },

  async create(token: string, fields: NewToken) {
    if ((await tx.app.count({ where: { hostId, appId: fields.appId } })) === 0)
      throw fieldError('appId', 'No client app of this host has that id.');
    const where = { hostId, apiId: { in: fields.apiIds, not: portalApi.apiId } };
    const apis = new Set((await tx.api.findMany({ where, select: { apiId: true } })).map(({ apiId }) => apiId));
    const unknown = fields.apiIds.find((apiId) => !apis.has(apiId));
    if (unknown !== undefined) throw fieldError('apiIds', `No API of this host has the id "${unknown}".`);
    return toRow(await tx.serviceToken.create({ data: { hostId, ...fields, hash: sha256(token) }, include }));
  },

  async remove(tokenId: string) {
    const row = found(await tx.serviceToken.findFirst({ where: { hostId, tokenId, app }, include }), 'The token');
    await tx.serviceToken.deleteMany({ where: { hostId, tokenId } });
    return toRow(row);
  },
});
