import type { Contract, Scope } from '@/lib/contracts/define';
import * as endpoint from '@/lib/contracts/endpoint';
import * as policy from '@/lib/contracts/policy';
import * as rule from '@/lib/contracts/rule';
import type { Caller } from '@/lib/server/auth/caller';
import { type BuiltInRule, builtInRuleFor } from './portal-policy';
import type { Standing, TenantPolicy } from './tenant-policy';

/** What one caller gets from one operation in their own host. */
export interface Right {
  scope: Scope;
  builtIn?: BuiltInRule;
  /** Absent where the tenant's policy has no say. */
  standing?: Standing;
}

/** What an access admin needs in order to undo a policy, so no policy filters these for them. */
const waysBack = new Set<Contract>([
  endpoint.getApiEndpointAccessOverview,
  endpoint.getFreshApiEndpoint,
  endpoint.getApiShapes,
  endpoint.bulkUpdateApiEndpointAccess,
  endpoint.updateApiEndpointRule,
  rule.getRule,
  rule.getFreshRule,
  rule.getRuleUse,
  rule.updateRule,
  policy.previewPublish,
  policy.publish,
  policy.getRevision,
  policy.getFreshRevision,
  policy.rollback,
]);

/**
 * The built-in rules and the tenant's are run apart, each on its own claims, so neither can pass for the other.
 * A grant only adds: it gives the caller's own host on that one operation.
 */
export function rightTo(contract: Contract, caller: Caller, tenant: TenantPolicy, data: unknown): Right {
  const builtIn = builtInRuleFor(contract, caller, caller.hostId);
  const scope = builtIn?.scope ?? 'none';
  const exempt = scope === 'global' || (caller.roles.includes('access-admin') && waysBack.has(contract));
  const standing = exempt ? undefined : tenant(contract, caller, data);
  return { scope: standing?.passed.length ? 'host' : scope, builtIn, standing };
}
