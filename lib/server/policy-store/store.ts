import type { Scope } from '@/lib/contracts/define';
import type { Caller } from '@/lib/server/auth/caller';
import { accountStores } from './accounts';
import { auditStore } from './audit';
import type { Bound } from './bound';
import { contactStore } from './contacts';
import { draftStore } from './drafts';
import { endpointStore } from './endpoints';
import { trailStore } from './events/trail';
import { memberStore } from './members';
import { peopleStores } from './people';
import { principalStore } from './principals';
import { recordStores } from './records';
import { ownedBy } from './records/owner-scope';
import { registryStores } from './registry';
import { revisionStore } from './revisions';
import { ruleStore } from './rules';
import { ssoStores } from './sso';
import { tokenStore } from './tokens';
import { userStore } from './users';
import { versionStore } from './versions';

/** All that a handler can reach. A row of another host, or outside the caller's scope, is simply absent. */
export function createStore(bound: Bound, caller: Caller, scope: Scope) {
  const inScope = scope === 'owned' ? ownedBy(caller) : {};
  const versions = versionStore(bound, inScope);
  return {
    versions,
    endpoints: endpointStore(bound, versions),
    drafts: draftStore(bound, versions),
    rules: ruleStore(bound),
    principals: principalStore(bound),
    members: memberStore(bound),
    revisions: revisionStore(bound),
    users: userStore(bound),
    tokens: tokenStore(bound, caller.userId),
    audit: auditStore(bound),
    contacts: contactStore(bound),
    trail: trailStore(bound, caller),
    ...registryStores(bound),
    ...peopleStores(bound, caller),
    ...ssoStores(bound, caller),
    ...accountStores(bound, caller),
    ...recordStores(bound, caller, scope),
  };
}

export type Store = ReturnType<typeof createStore>;
