import type { Access, Contract, Scope } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { type Scope as CelScope, compileExpression } from '@/lib/policy/cel/compile';
import { own, valueUnder } from '@/lib/policy/json/values';
import type { Caller } from '@/lib/server/auth/caller';
import { attributesOf, namesOf } from './claims';

export function actionOf({ kind, name }: Contract) {
  if (kind === 'query') return 'read';
  return (['create', 'delete'] as const).find((verb) => name.includes(`/${verb}`)) ?? 'update';
}

/** What a built-in rule sees. `hostId` is the session's, and `jwt.roles` holds portal roles and never a tenant's. */
const requestContext = (contract: Contract, caller: Caller, hostId: string) => ({
  serviceId: contract.id,
  transport: 'hybrid',
  portal: true,
  hostId: caller.hostId,
  entity: contract.access.entity,
  action: actionOf(contract),
  jwt: {
    userId: caller.userId,
    roles: caller.roles,
    positions: caller.positions,
    groups: namesOf(caller, 'group'),
    attributes: attributesOf(caller),
  },
  requestData: { hostId },
});

function rule(ruleId: string, scope: Scope, expression: string) {
  const test = compileExpression<CelScope & { context: object }>(
    expression,
    ({ variable, fields }) =>
      ({ context }) =>
        valueUnder(context, [variable, ...fields]),
  );
  return { ruleId, scope, passes: (context: object) => test({ context, converted: undefined }) === true };
}

const inHost = 'requestData.hostId == hostId';
const admin = rule('portal-admin-global', 'global', '"admin" in jwt.roles');
const hostAdmin = rule('portal-host-admin', 'host', `"host-admin" in jwt.roles && ${inHost}`);
const accessAdmin = rule('portal-access-admin', 'host', `"access-admin" in jwt.roles && ${inHost}`);
const entityAdmin = rule('portal-entity-admin', 'host', `(entity + "-admin") in jwt.roles && ${inHost}`);
const ownerRead = rule('portal-owner-read', 'owned', `"user" in jwt.roles && action == "read" && ${inHost}`);
const ownerWrite = rule('portal-owner-write', 'owned', `"user" in jwt.roles && action != "read" && ${inHost}`);

export type BuiltInRule = typeof admin;

const byClass: Record<Access['class'], BuiltInRule[]> = {
  member: [ownerRead, ownerWrite],
  owned: [hostAdmin, entityAdmin, ownerRead, ownerWrite],
  'entity-admin': [hostAdmin, entityAdmin],
  'host-admin': [hostAdmin],
  'access-admin': [accessAdmin],
  admin: [],
};

/** The built-in rule that admits a call about this host. They are tried widest first, since it sets the scope. */
export function builtInRuleFor(contract: Contract, caller: Caller, hostId: string): BuiltInRule | undefined {
  const { access, name } = contract;
  const rules = own(byClass, access.class);
  if (!rules) throw portalError('noRule', `${name} has no access rule, so nobody may call it.`);
  const also = access.alsoAccessAdmin && access.class !== 'admin' ? [accessAdmin] : [];
  const context = requestContext(contract, caller, hostId);
  return [admin, ...also, ...rules].find(({ passes }) => passes(context));
}
