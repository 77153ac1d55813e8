import { quoted } from '@/lib/policy/document/place';
import type { Admitted } from './admit';
import type { Catalog, CompiledPolicy, CompiledRule } from './catalog';
import type { AccessExplanation, AccessStep, CheckOptions, Met } from './check';
import { decide, type Grant, type Result } from './decide';
import { isTarget } from './matching';
import { Fault } from './operators';
import { inheritedNames } from './roles';

const metOf = (result: Result): Met => (result instanceof Fault ? 'error' : result ? 'met' : 'not-met');

function subjectSteps({ roles: held, extras, subject }: Admitted): AccessStep[] {
  const roles = [...inheritedNames(held)];
  const listed = subject.listed ? ' The directory supplies the properties that the check leaves out.' : '';
  const holds =
    roles.length > 0 ? `On this resource the subject holds ${quoted(roles)}.` : 'The subject holds no role.';
  return [
    { step: 'subject', roles, message: holds + listed },
    ...extras.map<AccessStep>(({ role, permission, source }) => ({
      step: 'extra',
      source,
      ...(role === undefined ? { permission } : { role }),
      message: `The subject has the ${role === undefined ? `permission "${permission}"` : `role "${role}"`} through ${source}.`,
    })),
  ];
}

function permissionStep({ plan }: Admitted, grant: Grant | undefined): AccessStep {
  const [permission = ''] = [...plan.permissions, ...plan.switchedOff];
  const step = { step: 'permission', permission } as const;
  if (grant) return { ...step, ...(grant.role && { role: grant.role }), result: 'met', message: grant.reason };
  return plan.permissions.length > 0
    ? { ...step, result: 'not-met', message: `No role of the subject has the permission ${quoted(plan.permissions)}.` }
    : { ...step, result: 'skipped', message: `The permission "${permission}" is switched off, so no role grants it.` };
}

function ruleStep({ source }: CompiledRule, refusal: string | undefined): AccessStep {
  const { resourceType, resourceId, allowedRoles = [] } = source;
  const gate = allowedRoles.length > 0 ? ` It admits ${quoted(allowedRoles)}.` : '';
  return {
    step: 'resource-rule',
    resourceType,
    ...(resourceId !== undefined && { resourceId }),
    result: refusal ? 'denied' : 'passed',
    message: refusal ? refusal + gate : 'The subject passes this resource rule, which grants nothing by itself.',
  };
}

function textsOf({ source: { conditions, engine, effect } }: CompiledPolicy): string[] {
  if (!engine) return conditions;
  if (engine.kind === 'cedar') return [...conditions, 'Its Cedar text holds'];
  return [...conditions, `Engine "${engine.engineId}" ${effect === 'allow' ? 'agrees' : 'refuses'}`];
}

function policyStep(policy: CompiledPolicy, result: Result, results: Result[]): AccessStep {
  const { name, effect } = policy.source;
  const conditions = textsOf(policy).map((text, index) => {
    const each = results[index] ?? false;
    return { text, result: metOf(each), ...(each instanceof Fault && { error: each.cause }) };
  });
  const outcome = effect === 'deny' ? 'denies' : result === true ? 'allows' : 'grants nothing';
  const message =
    result instanceof Fault
      ? `It cannot be evaluated, so it ${outcome}: ${result.cause.replace(/\.$/, '')}.`
      : result
        ? `${conditions.length > 0 ? 'Every condition holds' : 'It has no conditions'}, so it ${outcome}.`
        : `It does not apply, because this is false: ${conditions.find((each) => each.result === 'not-met')?.text}`;
  return { step: 'policy', policy: name, effect, result: metOf(result), conditions, message };
}

function whySkipped({ source }: CompiledPolicy, { action, resource }: Admitted): string {
  if (!source.active) return 'It is switched off.';
  if (!isTarget(source.actions, action)) return `It is about other actions: ${quoted(source.actions)}.`;
  if (!isTarget(source.resourceTypes, resource.type))
    return `It is about other types: ${quoted(source.resourceTypes)}.`;
  return 'Resource rules limit it to other resources.';
}

/** Decides, and lists what was found: the subject, each rule, the permission, the policies that took part, then the rest. */
export function explain(catalog: Catalog, check: Admitted, options?: CheckOptions): AccessExplanation {
  const trace = subjectSteps(check);
  const seen = new Set<CompiledPolicy>();
  const decision = decide(check, options, {
    rule: (rule, refusal) => trace.push(ruleStep(rule, refusal)),
    grant: (grant) => trace.push(permissionStep(check, grant)),
    policy(policy, result, results) {
      seen.add(policy);
      trace.push(policyStep(policy, result, results));
    },
  });
  for (const policy of catalog.policies.filter((each) => !seen.has(each))) {
    const { name, effect } = policy.source;
    const conditions = textsOf(policy).map((text) => ({ text, result: 'skipped' as const }));
    const message = whySkipped(policy, check);
    trace.push({ step: 'policy', policy: name, effect, result: 'skipped', conditions, message });
  }
  return { ...decision, trace };
}
