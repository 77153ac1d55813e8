import type { z } from 'zod';
import type { getApiEndpoint } from '@/lib/contracts/endpoint';
import type { VersionRef } from '@/lib/contracts/fields';
import type { Bound } from './bound';
import { found } from './checks';
import { newStamp } from './endpoint-rows';
import { paging } from './paging';
import type { VersionStore } from './versions';

/** Endpoints as records, without their policy. */
export function endpointStore({ tx, hostId }: Bound, versions: VersionStore) {
  async function within(ref: VersionRef) {
    const { apiId, apiVersion } = await versions.get(ref);
    return { hostId, apiId, apiVersion };
  }

  return {
    async list({ active, ...input }: z.output<typeof getApiEndpoint.input>) {
      const { AND, page } = paging(input, {
        columns: {
          endpoint: 'text',
          httpMethod: 'text',
          endpointPath: 'text',
          endpointDesc: 'text',
          operationId: 'text',
          operationType: 'text',
          entity: 'text',
        },
        order: [
          ['endpointPath', 'asc'],
          ['endpoint', 'asc'],
        ],
      });
      const where = { ...(await within(input)), retired: !active, AND };
      return { total: await tx.endpoint.count({ where }), items: await tx.endpoint.findMany({ where, ...page }) };
    },

    async get(ref: VersionRef, which: { endpointId: string } | { endpoint: string }) {
      return found(await tx.endpoint.findFirst({ where: { ...(await within(ref)), ...which } }), 'The endpoint');
    },

    async setEveryRowColumn(endpointId: string, everyRowColumn: string) {
      await tx.endpoint.updateMany({ where: { hostId, endpointId }, data: { everyRowColumn, stamp: newStamp() } });
    },
  };
}
