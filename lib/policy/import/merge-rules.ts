import { isStandardRule } from '@/lib/policy/document/standard-rules';
import type { RuleBody } from '@/lib/policy/document/types';
import { rulesOf } from '@/lib/policy/draft/assemble';
import { sameJson, sameMeaning } from '@/lib/policy/draft/same';
import type { Finding } from '@/lib/policy/findings';
import type { FileContents } from '@/lib/policy/formats/types';

export interface RuleLibrary {
  /** Every rule of the host, the standard ones included. */
  rules: ReadonlyMap<string, RuleBody>;
  /** The rules that another API version uses. */
  shared: ReadonlySet<string>;
  /** What to add to the id of a rule that cannot keep its own. */
  suffix: string;
  /** A rule.yml may name a rule that only the library has. Without a portal, it must stand alone. */
  lends: boolean;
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

/** The rules that a file names but leaves to the library. No gateway would find them. */
export function borrowedRules(library: RuleLibrary, { rules, entries = [] }: FileContents): Finding[] {
  const own = new Set(rules.map(({ ruleId }) => ruleId));
  const borrowed = entries.flatMap((entry) =>
    rulesOf(entry)
      .filter((id) => !own.has(id) && library.rules.has(id))
      .map((id) => [id, entry.key] as const),
  );
  return [...new Map(borrowed.reverse())].map(([ruleId, key]) => ({
    severity: library.lends ? 'warning' : 'error',
    code: 'rule-not-in-file',
    path: ['rules', 'endpointRules', key],
    ruleId,
    message: `No file defines the rule "${ruleId}".${library.lends ? " The portal's rule of that name is used." : ''}`,
    advice: library.lends ? 'Check that it is the rule you mean.' : 'Add it to ruleBodies.',
  }));
}
