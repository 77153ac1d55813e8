import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';
import { hostStore } from './hosts';
import { invitationStore } from './invitations';
import { ownAccountStore } from './own-account';
import { standingStore } from './standing';

export const accountStores = (bound: Bound, caller: Caller) => ({
  hosts: hostStore(bound, caller),
  invitations: invitationStore(bound, caller),
  standing: standingStore(bound, caller),
  account: ownAccountStore(bound, caller),
});
