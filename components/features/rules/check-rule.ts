import { defaultConfig } from '@/lib/policy/document/defaults';
import type { RuleBody } from '@/lib/policy/document/types';
import { validateRule } from '@/lib/policy/document/validate';
import { type Finding, hasErrors } from '@/lib/policy/findings';
import { warningsFor } from '@/lib/policy/warnings';

/** What the runtime would refuse the rule for or, if nothing, warn of. Whether it is used is for the page to say. */
export function checkRule(rule: RuleBody): Finding[] {
  const named = { ...rule, ruleId: rule.ruleId || 'new' };
  const refusals = validateRule(named);
  if (hasErrors(refusals)) return refusals;
  const warnings = warningsFor({ config: defaultConfig(), rules: [named], endpoints: [] });
  return [...refusals, ...warnings.filter(({ code }) => code !== 'unused-rule')];
}

/** Its editor shows it, in place. */
export const isInExpression = ({ code }: Finding) => code === 'bad-expression';
