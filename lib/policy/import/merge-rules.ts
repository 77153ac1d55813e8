import { isStandardRule } from '@/lib/policy/document/standard-rules';
import type { RuleBody } from '@/lib/policy/document/types';
import { sameJson, sameMeaning } from '@/lib/policy/draft/same';
import type { Finding } from '@/lib/policy/findings';

export interface RuleLibrary {
  /** Every rule of the host, the standard ones included. */
  rules: ReadonlyMap<string, RuleBody>;
  /** The rules that another API version uses. */
  shared: ReadonlySet<string>;
  /** What to add to the id of a rule that cannot keep its own. */
  suffix: string;
}

/** Adds a file's rules to the library. An import never changes a rule that another API relies on: it takes a new id. */
export function mergeRules(library: RuleLibrary, incoming: readonly RuleBody[], findings: Finding[]) {
  const incomingIds = new Set(incoming.map(({ ruleId }) => ruleId));
  const isFixed = (ruleId: string) => library.shared.has(ruleId) || isStandardRule(ruleId);
  const rules = new Map(library.rules);
  const written: RuleBody[] = [];
  const idOf = new Map<string, string>();

  for (const rule of incoming) {
    const fits = (ruleId: string) => {
      const standing = rules.get(ruleId);
      if (ruleId !== rule.ruleId && incomingIds.has(ruleId)) return false;
      return !standing || !isFixed(ruleId) || sameMeaning(standing, rule);
    };
    let ruleId = rule.ruleId;
    for (let n = 1; !fits(ruleId); n++) ruleId = `${rule.ruleId}-${library.suffix}${n > 1 ? `-${n}` : ''}`;
    idOf.set(rule.ruleId, ruleId);

    const body = { ...rule, ruleId };
    if (!isFixed(ruleId) && !sameJson(rules.get(ruleId), body)) {
      rules.set(ruleId, body);
      written.push(body);
    }
    if (ruleId === rule.ruleId) continue;
    findings.push({
      severity: 'warning',
      code: 'rule-renamed',
      path: ['rules', 'ruleBodies', rule.ruleId],
      ruleId,
      message: `A different rule is already named "${rule.ruleId}", and other endpoints rely on it. This one becomes "${ruleId}".`,
      advice: 'To change the rule for every API, edit it on the Rules page.',
    });
  }
  return { rules, written, idOf };
}
