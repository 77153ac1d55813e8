import type { Scope } from '@/lib/contracts/define';
import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';

export const decisionStores = (_bound: Bound, _caller: Caller, _scope: Scope) => ({});
