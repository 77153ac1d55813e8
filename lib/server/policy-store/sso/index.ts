import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';
import { identityStore } from './identities';
import { mappingStore } from './mappings';
import { providerStore } from './providers';

/** Their changes span hosts, so they take turns with each other and with sign-ins under the portal's lock. */
export const ssoStores = (bound: Bound, caller: Caller) => ({
  providers: providerStore(bound, caller),
  mappings: mappingStore(bound, caller),
  identities: identityStore(bound, caller),
});
