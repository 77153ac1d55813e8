import type { z } from 'zod';
import type { PrincipalKind, principals } from '@/lib/contracts/principal';
import { splitAttribute } from '@/lib/policy/document/spelling';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';

const select = { apiId: true, apiVersion: true, endpoint: true };

/** Grants as they are written, one row each. They change only with their endpoint's entry. */
export const permissionStore = ({ tx, hostId }: Bound) => ({
  async list(kind: PrincipalKind, input: z.output<typeof principals.role.listPermissions.input>) {
    const { AND, page } = paging(input, {
      columns: { name: 'text', apiId: 'text', apiVersion: 'text', endpoint: 'text', endpointId: 'uuid' },
      order: ['name', 'apiId', 'apiVersion', 'endpoint', 'suffix'].map((field) => [field, 'asc']),
      through: { apiId: ['endpoint'], apiVersion: ['endpoint'], endpoint: ['endpoint'] },
    });
    const { name, endpointId, apiId, apiVersion } = input;
    const where = { hostId, kind, name, endpointId, endpoint: { apiId, apiVersion }, AND };
    const rows = await tx.permission.findMany({ where, ...page, include: { endpoint: { select } } });
    const items = rows.map((row) => ({ ...row, ...row.endpoint, value: splitAttribute(row.suffix)[1] ?? '' }));
    return { total: await tx.permission.count({ where }), items };
  },

  endpoint: async (endpointId: string) =>
    found(await tx.endpoint.findFirst({ where: { hostId, endpointId }, select }), 'The endpoint'),
});
