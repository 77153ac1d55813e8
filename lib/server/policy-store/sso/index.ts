import type { StoreFactory } from '@/lib/server/policy-store/bound';

export const ssoStores = ((_bound, _caller, _scope) => ({})) satisfies StoreFactory;
