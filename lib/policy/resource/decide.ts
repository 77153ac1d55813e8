import type { Admitted } from './admit';
import { byRank, type CompiledPolicy, type CompiledRule } from './catalog';
import type { AccessDecision, CheckOptions } from './check';
import { isTarget, userKey } from './matching';
import { Fault } from './operators';
import { holdingOf, permissionMatches } from './roles';
import { propertyOf } from './scope';

export type Result = boolean | Fault;

export interface Grant {
  permission: string;
  role?: string;
  reason: string;
}

/** Is told each finding on the way to a decision. */
export interface Observer {
  rule(rule: CompiledRule, refusal: string | undefined): void;
  grant(grant: Grant | undefined): void;
  /** `conditions` has a result for each that ran, and then for the outside engine if there is one. */
  policy(policy: CompiledPolicy, result: Result, conditions: Result[]): void;
}

const NO_RULES: readonly CompiledRule[] = [];

export function rulesOn({ plan: { rules }, resource: { id } }: Admitted): readonly CompiledRule[] {
  const general = rules?.get(undefined) ?? NO_RULES;
  const own = id === undefined ? undefined : rules?.get(id);
  return own ? [...general, ...own] : general;
}

/** Whether a rule's policy takes part in a check on the rule's resource. */
export const takesPart = ({ source }: CompiledPolicy, { action, resource }: Admitted) =>
  source.active && isTarget(source.actions, action) && isTarget(source.resourceTypes, resource.type);

export function policiesOn(check: Admitted, rules: readonly CompiledRule[]): readonly CompiledPolicy[] {
  if (!rules.some(({ policy }) => policy)) return check.plan.policies;
  const named = rules.flatMap(({ policy }) => (policy && takesPart(policy, check) ? [policy] : []));
  return [...check.plan.policies, ...new Set(named)].sort(byRank);
}

/** Why a resource rule stops this subject, if it does. */
export function refusalBy({ denied, gate }: CompiledRule, { subject, roles }: Admitted): string | undefined {
  if (denied.size > 0) {
    const email = propertyOf(subject, 'email');
    if (email === undefined ? subject.id === undefined : typeof email !== 'string') {
      return 'A resource rule has denied_users, and the subject has no id or email to compare with them.';
    }
    if ([subject.id, email].some((user) => typeof user === 'string' && denied.has(userKey(user)))) {
      return 'A resource rule lists the subject in denied_users.';
    }
  }
  const passes = !gate || roles.some(({ lineage }) => lineage.some((name) => gate.has(name)));
  return passes ? undefined : 'The subject has none of the allowed_roles of a resource rule.';
}

export function grantOf({ plan, roles, extras }: Admitted): Grant | undefined {
  for (const name of plan.permissions) {
    for (const role of roles) {
      const holding = holdingOf(role, name);
      if (holding) return holding;
    }
    for (const { permission, source } of extras) {
      if (permission === undefined || !permissionMatches(permission, name)) continue;
      return { permission, reason: `The subject has the permission "${permission}" through ${source}.` };
    }
  }
  return undefined;
}

const UNANSWERED = new Fault('its engine was not asked, as only the portal can ask it');

function answerFor({ source }: CompiledPolicy, options: CheckOptions | undefined): Result {
  const answer = options?.answers?.get(source.name);
  return typeof answer === 'boolean' ? answer : typeof answer === 'string' ? new Fault(answer) : UNANSWERED;
}

/** One false condition outweighs another's fault, in any order. With `results`, the rest still run, to be shown. */
function resultOf(policy: CompiledPolicy, check: Admitted, options?: CheckOptions, results?: Result[]): Result {
  let all: Result = true;
  for (const { test } of policy.conditions) {
    const result = test(check);
    if (result === false && !results) return false;
    results?.push(result);
    if (all === true || result === false) all = result;
  }
  if (!policy.source.engine) return all;
  const answer = answerFor(policy, options);
  results?.push(answer);
  return all === true || answer === false ? answer : all;
}

export function decide(check: Admitted, options?: CheckOptions, observer?: Observer): AccessDecision {
  const rules = rulesOn(check);
  let denial: string | undefined;
  for (const rule of rules) {
    const refusal = refusalBy(rule, check);
    observer?.rule(rule, refusal);
    denial ??= refusal;
  }
  const grant = grantOf(check);
  observer?.grant(grant);

  const matchingPolicies: string[] = [];
  let deny: CompiledPolicy | undefined;
  let allow: CompiledPolicy | undefined;
  let unanswered = '';
  for (const policy of policiesOn(check, rules)) {
    const results = observer && [];
    const result = resultOf(policy, check, options, results);
    if (results) observer?.policy(policy, result, results);
    const { name, effect, priority, engine } = policy.source;
    if (engine && result instanceof Fault)
      unanswered ||= ` Policy "${name}" cannot be evaluated: ${result.cause.replace(/\.$/, '')}.`;
    // A fault denies too, or leaving out a property would get a caller past the policy.
    if (effect === 'allow' ? result !== true : result === false) continue;
    matchingPolicies.push(name);
    if (effect === 'allow') allow ??= policy;
    else if (!deny) {
      deny = policy;
      if (denial !== undefined && priority <= 0) continue;
      denial =
        result instanceof Fault
          ? `Policy "${name}" denies this, because it cannot be evaluated: ${result.cause.replace(/\.$/, '')}.`
          : policy.reason;
    }
  }

  // In picking the reason, a resource rule or a role has priority 0 and wins a tie.
  if (denial !== undefined) return { allowed: false, reason: denial, matchingPolicies };
  const granted = grant && !(allow && allow.source.priority > 0) ? grant : allow;
  return { allowed: granted !== undefined, reason: granted?.reason ?? noGrant(check) + unanswered, matchingPolicies };
}

const noGrant = ({ plan: { permissions, switchedOff } }: Admitted) =>
  permissions.length > 0
    ? 'No role or policy allows this.'
    : `The permission "${switchedOff[0]}" is switched off, and no policy allows this.`;
