import { fieldError, portalError } from '@/lib/contracts/errors';
import {
  createOidcProvider,
  deleteOidcProvider,
  getFreshOidcProvider,
  getOidcProvider,
  type ProviderRow,
  updateOidcProvider,
} from '@/lib/contracts/sso/providers';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, perform } from '@/lib/server/rpc/handler';

const settingsOf = ({ name, issuer, clientId, scopes, groupsClaim }: ProviderRow) => ({
  name,
  issuer,
  clientId,
  scopes,
  groupsClaim,
});

/** Another issuer is another party. It must get neither this one's identities and groups, nor its secret. */
function requireNothingHandedOver({ identities, mappings }: ProviderRow, newSecret: string) {
  if (identities + mappings > 0) {
    const advice = 'Add the new issuer as another provider, let people link it, then delete this one.';
    throw fieldError('issuer', `The issuer cannot change while accounts or mappings rely on it. ${advice}`, 'inUse');
  }
  if (!newSecret) throw fieldError('clientSecret', 'Enter the secret for the new issuer.');
}

export const providerHandlers = [
  answer(getOidcProvider, (input, { store }) => store.providers.list(input)),

  answer(getFreshOidcProvider, async ({ providerId }, { store, demo }) => ({
    ...(await store.providers.get(providerId)),
    onlyWayIn: await store.providers.onlyWayInFor(providerId, demo),
  })),

  perform(createOidcProvider, async ({ clientSecret, ...settings }, { store }) => {
    const result = await store.providers.create(settings, clientSecret);
    return { result, audit: { entityId: result.providerId, after: settingsOf(result) } };
  }),

  perform(updateOidcProvider, async ({ clientSecret, aggregateVersion, ...settings }, { store }) => {
    const provider = await store.providers.hold(settings.providerId);
    requireCurrent(provider, aggregateVersion, `the provider "${provider.name}"`);
    if (settings.issuer !== provider.issuer) requireNothingHandedOver(provider, clientSecret);
    const result = await store.providers.update(settings, clientSecret || undefined);
    const after = { ...settingsOf(result), ...(clientSecret && { secretChanged: true }) };
    return { result, audit: { entityId: result.providerId, before: settingsOf(provider), after } };
  }),

  perform(deleteOidcProvider, async ({ providerId, aggregateVersion, lockOut }, { store, caller, demo }) => {
    const provider = await store.providers.hold(providerId);
    const { name, identities } = provider;
    requireCurrent(provider, aggregateVersion, `the provider "${name}"`);
    if (await store.providers.onlyWayInFor(providerId, demo, caller.userId))
      throw portalError('inUse', `${name} is your only way to sign in. Set a password or link another provider first.`);
    const lockedOut = await store.providers.onlyWayInFor(providerId, demo);
    if (lockedOut > lockOut) {
      const accounts = `${lockedOut} account${lockedOut === 1 ? '' : 's'}`;
      throw portalError('inUse', `${name} is the only way in for ${accounts}. Confirm that number to delete it.`);
    }
    await store.providers.remove(providerId, deleteOidcProvider.id);
    return { result: {}, audit: { entityId: providerId, before: { ...settingsOf(provider), identities, lockedOut } } };
  }),
];
