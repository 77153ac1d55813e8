import type { Access, Contract, Scope } from '@/lib/contracts/define';
import { compilePolicy } from '@/lib/policy/compile';
import type { Caller } from '@/lib/server/auth/caller';

const holds = (role: string) => `${role} in auditInfo.subject_claims.ClaimsMap.roles`;
const inHost = 'toolArguments.hostId == auditInfo.subject_claims.ClaimsMap.host';

/** The portal's own rules, widest first: the first that passes sets the caller's scope. */
const builtIn = {
  'portal-admin-global': { scope: 'global', expression: holds('"admin"') },
  'portal-host-admin': { scope: 'host', expression: `${holds('"host-admin"')} && ${inHost}` },
  'portal-access-admin': { scope: 'host', expression: `${holds('"access-admin"')} && ${inHost}` },
  'portal-entity-admin': { scope: 'host', expression: `${holds('(permission.entity + "-admin")')} && ${inHost}` },
  'portal-owner-read': { scope: 'owned', expression: `${holds('"user"')} && ${inHost}` },
  'portal-owner-write': { scope: 'owned', expression: `${holds('"user"')} && ${inHost}` },
} satisfies Record<string, { scope: Scope; expression: string }>;

type RuleId = keyof typeof builtIn;

function rulesFor(access: Access, kind: Contract['kind']): RuleId[] {
  const owner = kind === 'query' ? 'portal-owner-read' : 'portal-owner-write';
  const byClass: Record<Access['class'], RuleId[]> = {
    member: [owner],
    owned: ['portal-host-admin', 'portal-entity-admin', owner],
    'entity-admin': ['portal-host-admin', 'portal-entity-admin'],
    'host-admin': ['portal-host-admin'],
    'access-admin': ['portal-access-admin'],
    admin: [],
  };
  return access.alsoAccessAdmin ? ['portal-access-admin', ...byClass[access.class]] : byClass[access.class];
}

export type ScopeFinder = (contract: Contract, caller: Caller, hostId: string) => Scope;

/** The portal's operations are guarded by the runtime that guards everyone else's. */
export function compilePortalPolicy(contracts: readonly Contract[]): ScopeFinder {
  const rules = Object.entries(builtIn);
  const policy = compilePolicy({
    rules: {
      ruleBodies: Object.fromEntries(rules.map(([id, { expression }]) => [id, { ruleType: 'req-acc', expression }])),
      endpointRules: Object.fromEntries(
        contracts.map(({ id, access, kind }) => [
          id,
          { 'req-acc': ['portal-admin-global', ...rulesFor(access, kind)], permission: { entity: access.entity } },
        ]),
      ),
    },
  });

  return (contract, caller, hostId) => {
    const { allowed, ruleId } = policy.authorizeRequest({
      method: 'POST',
      path: `/portal/${contract.kind}`,
      body: { jsonrpc: '2.0', method: contract.id, params: { hostId } },
      claims: { sub: caller.userId, host: caller.hostId, roles: caller.roles },
    });
    return (allowed && rules.find(([id]) => id === ruleId)?.[1].scope) || 'none';
  };
}
