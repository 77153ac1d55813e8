import { isStandardRule } from '@/lib/policy/document/standard-rules';
import { sameMeaning } from '@/lib/policy/draft/same';
import type { Comparison } from './difference';

/** The rules to name for a change in conditions: those added, edited or removed, or failing that all that have one. */
export function blamedRules(
  { before, after, was, now }: Comparison,
  phase: 'requestRules' | 'responseRules',
): string[] {
  const old = (was.entry?.[phase] ?? []).flatMap((id) => before.bodies.get(id) ?? []);
  const current = (now.entry?.[phase] ?? []).flatMap((id) => after.bodies.get(id) ?? []);
  const differing = [
    ...current.filter((rule) => !old.some((other) => sameMeaning(rule, other))),
    ...old.filter((rule) => !current.some((other) => sameMeaning(rule, other))),
  ];
  const [ids = []] = [differing, current]
    .map((rules) => rules.map(({ ruleId }) => ruleId).filter((ruleId) => !isStandardRule(ruleId)))
    .filter(({ length }) => length > 0);
  return [...new Set(ids)];
}
