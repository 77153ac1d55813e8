import type { StoreFactory } from '@/lib/server/policy-store/bound';
import { ownedBy } from '@/lib/server/policy-store/records/owner-scope';
import { instanceStore } from './instances';
import { serviceTokenStore } from './tokens';

export const fleetStores = ((bound, caller, scope) => {
  const inScope = scope === 'owned' ? ownedBy(caller) : {};
  return { serviceTokens: serviceTokenStore(bound, inScope), instances: instanceStore(bound) };
}) satisfies StoreFactory;
