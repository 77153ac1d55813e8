import type { Scope } from '@/lib/contracts/define';
import type { Caller } from '@/lib/server/auth/caller';
import { accessStores } from './access';
import { accountStores } from './accounts';
import { auditStore } from './audit';
import type { Bound } from './bound';
import { contactStore } from './contacts';
import { decisionStores } from './decisions';
import { draftStore } from './drafts';
import { endpointStore } from './endpoints';
import { engineStores } from './engines';
import { trailStore } from './events/trail';
import { fleetStores } from './fleet';
import { grantStores } from './grants';
import { memberStore } from './members';
import { afresh } from './memory';
import { peopleStores } from './people';
import { principalStore } from './principals';
import { reachStores } from './reach';
import { recordStores } from './records';
import { ownedBy } from './records/owner-scope';
import { registryStores } from './registry';
import { reviewStores } from './review';
import { editStore } from './review/edits';
import { revisionStore } from './revisions';
import { ruleStore } from './rules';
import { savedTestStores } from './saved-tests';
import { ssoStores } from './sso';
import { tokenStore } from './tokens';
import { userStore } from './users';
import { versionStore } from './versions';

/** All that a handler can reach. A row of another host, or outside the caller's scope, is simply absent. */
export function createStore(inHost: Bound, caller: Caller, scope: Scope) {
  const bound = { ...inHost, edited: editStore(inHost, caller).note };
  const inScope = scope === 'owned' ? ownedBy(caller) : {};
  const versions = versionStore(bound, inScope);
  return {
    remember: inHost.remember ?? afresh,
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
    ...fleetStores(bound, caller, scope),
    ...decisionStores(bound),
    ...accessStores(bound, caller, scope),
    ...grantStores(bound, caller, scope),
    ...engineStores(bound),
    ...savedTestStores(bound, caller),
    ...reviewStores(bound, caller),
    ...reachStores(bound, caller, scope),
    ...recordStores(bound, caller, scope),
  };
}

export type Store = ReturnType<typeof createStore>;
