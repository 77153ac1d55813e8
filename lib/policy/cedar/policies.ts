import type { Finding } from '@/lib/policy/findings';
import { groupBy } from '@/lib/policy/group-by';
import { ANY, targetsOf } from '@/lib/policy/resource/matching';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import { parseCondition } from '@/lib/policy/resource/syntax';
import type { AccessDocument, AccessPolicy, ResourceRule } from '@/lib/policy/resource/types';
import { splitOf } from './conditions';
import { anyOf, everySplit, UNKNOWN } from './logic';
import { actionUid, quote, setText, typeName, uidText } from './names';
import { coverOf } from './roles';
import { permitsIn, statement, whenClauses } from './statement';

type Report = (place: (string | number)[], what: string, reason: string) => void;

function scopeOf({ actions, resourceTypes }: AccessPolicy, rules: readonly ResourceRule[] | undefined) {
  const [names, types] = [targetsOf(actions), targetsOf(resourceTypes)];
  return {
    action: names[0] === ANY ? undefined : `action in ${setText(names.map((name) => uidText(actionUid(name))))}`,
    tests: [
      types[0] === ANY || anyOf(...types.map((type) => `resource is ${typeName(type)}`)),
      !rules || anyOf(...rules.filter(({ active }) => active).map(coverOf)),
    ],
  };
}

/** The permits of a policy that is written in Cedar, or why its engine's part cannot be exported. */
function ownPermits({ engine, effect, timezone }: AccessPolicy): string[] | string {
  if (engine?.kind !== 'cedar') return 'Cedar cannot ask another engine';
  if (effect === 'deny') return 'Cedar skips a forbid that cannot be evaluated, where Lightkeeper denies';
  if (timezone) return 'it reads the clock in a time zone of its own';
  return permitsIn(engine.text) ?? 'it holds more than whole permit statements';
}

function statementsOf(policy: AccessPolicy, rules: readonly ResourceRule[] | undefined, report: Report): string[] {
  const { name, effect, engine, timezone } = policy;
  const around = { timezone, properties: { ...recordOfProperties(policy.properties), name } };
  const splits = policy.conditions.map((text, index) => {
    const term = parseCondition(text);
    if (!term) throw new Error(`Policy "${name}" has a condition that cannot be read.`);
    return splitOf(term, around, (part, reason) => report(['conditions', index], part.text.slice(0, 100), reason));
  });
  const { action, tests } = scopeOf(policy, rules);
  const permits = engine && ownPermits(policy);
  if (Array.isArray(permits)) {
    const clauses = whenClauses([!action || { text: action }, ...tests, ...splits.map(({ yes }) => yes)]);
    return permits.map((permit) => `// From the policy ${quote(name)}.\n${permit}${clauses};`);
  }
  if (engine && permits) {
    const [key, what] = engine.kind === 'cedar' ? ['cedar', 'its Cedar text'] : ['engine', `"${engine.engineId}"`];
    report([key], what, permits);
    splits.push(UNKNOWN);
  }
  const id = `policy/${name}`;
  // A deny stands unless it is known not to apply, so a missing property cannot switch it off.
  return effect === 'allow'
    ? [statement({ id, effect: 'permit', action, when: [...tests, ...splits.map(({ yes }) => yes)] })]
    : [statement({ id, effect: 'forbid', action, when: tests, unless: everySplit(splits).no })];
}

export function policyStatements({ policies, resourceRules }: AccessDocument, findings: Finding[]): string[] {
  const naming = groupBy(resourceRules, ({ policy }) => policy);
  return policies.flatMap((policy, index) => {
    const { name, effect, active } = policy;
    const outcome = effect === 'allow' ? 'grants nothing' : 'denies';
    const report: Report = (place, what, reason) =>
      findings.push({
        severity: 'error',
        code: 'export-cedar-condition',
        path: ['access', 'policies', index, ...place],
        message: `Policy "${name}" depends on ${what}, which cannot be exported: ${reason}.`,
        advice: `In the export it ${outcome} wherever that part would decide. Rewrite it, or accept the narrower access.`,
      });
    return active ? statementsOf(policy, naming.get(name), report) : [];
  });
}
