import type { StoreFactory } from '@/lib/server/policy-store/bound';

export const recordStores = ((_bound, _caller, _scope) => ({})) satisfies StoreFactory;
