import { checkExpression } from '@/lib/policy/cel/check';
import type { ExpressionUse } from '@/lib/policy/cel/context';
import type { Finding } from '@/lib/policy/findings';
import { Place } from './place';
import { actionClasses, isGrantDimension } from './spelling';
import type { RuleBody } from './types';

export function validateRule(rule: RuleBody): Finding[] {
  const findings: Finding[] = [];
  const place = new Place(findings, ['rules', 'ruleBodies', rule.ruleId]);

  function check(text: string, use: ExpressionUse, at: Place) {
    for (const { message, advice, start } of checkExpression(text, { use, profile: rule.profile })) {
      at.error(
        'bad-expression',
        start > 0 ? `At character ${start + 1} of the expression: ${message}` : message,
        advice,
      );
    }
  }

  if (rule.ruleId.trim() === '') place.error('bad-name', 'The rule has no id.', 'Give it a short name.');
  check(rule.expression, rule.ruleType, place.at('expression'));
  for (const [index, action] of rule.actions.entries()) {
    const at = place.at('actions', index);
    if (rule.ruleType === 'req-acc' && !isGrantDimension(action.kind)) {
      const message = `${actionClasses[action.kind]} filters responses, but this is a req-acc rule.`;
      at.error('wrong-phase', message, 'Move the action to a res-fil rule.');
    }
    if (action.kind === 'cel-rows') check(action.rowExpression, 'row', at.at('actionValues', 'rowExpression'));
  }
  return findings;
}
