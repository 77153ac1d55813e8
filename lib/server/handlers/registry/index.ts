import { updateHandlerDescription } from '@/lib/contracts/registry/operations';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { perform } from '@/lib/server/rpc/handler';
import { effectiveAccessHandler } from './effective-access';

export const registryHandlers = [
  effectiveAccessHandler,

  perform(updateHandlerDescription, async ({ endpoint, endpointDesc }, { store, contracts }) => {
    const before = await store.endpoints.get(portalApi, { endpoint });
    await store.portalApi.describe(before.endpointId, endpointDesc, contracts);
    const after = await store.endpoints.get(portalApi, { endpoint });
    return {
      result: {},
      audit: {
        entityId: endpoint,
        before: { endpointDesc: before.endpointDesc },
        after: { endpointDesc: after.endpointDesc },
      },
    };
  }),
];
