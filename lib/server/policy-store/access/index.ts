import type { Scope } from '@/lib/contracts/define';
import type { AccessDocument } from '@/lib/policy/resource/types';
import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';

export const accessStores = (_bound: Bound, _caller: Caller, _scope: Scope) => ({
  access: { draft: async (): Promise<AccessDocument | undefined> => undefined },
});
