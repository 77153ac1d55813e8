import { portalError } from '@/lib/contracts/errors';
import { deleteIdentity, getIdentity } from '@/lib/contracts/sso/identities';
import { createSsoMapping, deleteSsoMapping, getOidcProviderLabel, getSsoMapping } from '@/lib/contracts/sso/mappings';
import { mappingId } from '@/lib/server/policy-store/sso/mappings';
import { answer, type Handler, perform } from '@/lib/server/rpc/handler';
import { providerHandlers } from './providers';

export const ssoHandlers: Handler[] = [
  ...providerHandlers,

  answer(getOidcProviderLabel, (input, { store }) => store.providers.labels(input)),

  answer(getSsoMapping, (input, { store }) => store.mappings.list(input)),

  perform(createSsoMapping, async (mapping, { store }) => {
    await store.mappings.create(mapping);
    return { result: {}, audit: { entityId: mappingId(mapping), after: mapping } };
  }),

  perform(deleteSsoMapping, async (mapping, { store }) => {
    await store.mappings.remove(mapping, deleteSsoMapping.id);
    return { result: {}, audit: { entityId: mappingId(mapping), before: mapping } };
  }),

  answer(getIdentity, (input, { store }) => store.identities.list(input)),

  perform(deleteIdentity, async ({ providerId }, { store, caller, demo }) => {
    if (caller.token) throw portalError('refused', 'A bearer token cannot unlink a provider. Use the Account page.');
    const before = await store.identities.unlink(providerId, demo, deleteIdentity.id);
    return { result: {}, audit: { entityId: caller.email, before } };
  }),
];
