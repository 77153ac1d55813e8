import { createClientToken, deleteClientToken, getClientToken, getClientTokenApp } from '@/lib/contracts/fleet/tokens';
import { newServiceToken } from '@/lib/server/auth/secret';
import { expiryOf } from '@/lib/server/handlers/user';
import { answer, perform } from '@/lib/server/rpc/handler';

export const tokenHandlers = [
  answer(getClientToken, (input, { store }) => store.serviceTokens.list(input)),

  answer(getClientTokenApp, (input, { store }) => store.serviceTokens.apps(input)),

  perform(createClientToken, async ({ appId, name, apiIds, uses, expiresAt }, { store, caller }) => {
    const token = newServiceToken();
    const row = await store.serviceTokens.create(token, {
      ...{ appId, name, apiIds: [...new Set(apiIds)], uses: [...new Set(uses)] },
      ...{ createdBy: caller.email, expiresAt: expiryOf(expiresAt, caller) },
    });
    return { result: { ...row, token }, audit: { entityId: appId, action: 'Created service token', after: row } };
  }),

  perform(deleteClientToken, async ({ tokenId }, { store }) => {
    const before = await store.serviceTokens.remove(tokenId);
    return { result: {}, audit: { entityId: before.appId, action: 'Revoked service token', before } };
  }),
];
