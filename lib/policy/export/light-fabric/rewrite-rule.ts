import type { RuleAction, RuleBody } from '@/lib/policy/document/types';
import type { SourcePath } from '@/lib/policy/findings';
import { memoised } from '@/lib/policy/memoised';
import { type Lack, rewriteExpression, type Setting } from './expression';

/** Does the work once for each rule and setting, so that endpoints which are alike share one form of a rule. */
export function perSetting<S, V>(work: (rule: RuleBody, setting: S) => V): (rule: RuleBody, setting: S) => V {
  const formsOf = memoised((_: RuleBody) => new Map<string, V>());
  return (rule, setting) => {
    const [forms, key] = [formsOf(rule), JSON.stringify(setting)];
    const form = forms.get(key) ?? work(rule, setting);
    forms.set(key, form);
    return form;
  };
}

/** A rule with its CEL rewritten for Light-Fabric, and what that CEL uses that the gateway lacks. */
export const rewriteRule = perSetting((rule, setting: Omit<Setting, 'use'>) => {
  const lacks: (Lack & { path: SourcePath })[] = [];
  let [needsStandard, readsEndpoint] = [false, false];

  function rewrite(text: string, use: Setting['use'], path: SourcePath): string {
    const result = rewriteExpression(text, { ...setting, use });
    lacks.push(...result.lacks.map((lack) => ({ ...lack, path })));
    needsStandard ||= result.needsStandard;
    readsEndpoint ||= result.readsEndpoint;
    return result.expression;
  }

  const expression = rewrite(rule.expression, rule.ruleType, ['expression']);
  const actions = rule.actions.map(
    (action, index): RuleAction =>
      action.kind === 'cel-rows'
        ? {
            ...action,
            rowExpression: rewrite(action.rowExpression, 'row', ['actions', index, 'actionValues', 'rowExpression']),
          }
        : action,
  );
  const profile = rule.ruleType === 'res-fil' ? 'strict' : needsStandard ? 'standard' : rule.profile;
  const rewritten: RuleBody = { ...rule, expression, actions, profile };
  return { rewritten, lacks, readsEndpoint };
});
