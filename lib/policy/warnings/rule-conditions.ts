import { parseExpression } from '@/lib/policy/cel/syntax';
import type { RuleBody } from '@/lib/policy/document/types';
import type { Finding } from '@/lib/policy/findings';
import { constantOf } from './constant';
import type { DocumentCheck } from './context';
import { onRule } from './report';

const usualStatuses = [200, 201, 400, 404, 500];

function isAlwaysTrue(expression: string) {
  const tree = parseExpression(expression);
  return !!tree && constantOf(tree) === true;
}

function alwaysTrue({ ruleId, ruleType, expression, actions }: RuleBody): Finding[] {
  const code = 'always-true';
  if (actions.length === 0 && isAlwaysTrue(expression)) {
    const effect = ruleType === 'req-acc' ? 'it lets in every caller' : 'it filters nothing';
    const message = `The rule "${ruleId}" is always true and has no action, so ${effect}.`;
    return [
      onRule(ruleId, ['expression'], {
        code,
        message,
        advice: 'Unless that is meant, give it a condition or an action.',
      }),
    ];
  }
  return actions.flatMap((action, index) => {
    if (action.kind !== 'cel-rows' || !isAlwaysTrue(action.rowExpression)) return [];
    const message = `The row expression of the rule "${ruleId}" is always true, so it drops no rows.`;
    return onRule(ruleId, ['actions', index], { code, message, advice: 'Make it test the row, or remove the action.' });
  });
}

function failsStatuses({ ruleId, ruleType, expression }: RuleBody): Finding[] {
  const tree = ruleType === 'res-fil' ? parseExpression(expression) : undefined;
  if (!tree || constantOf(tree) !== undefined) return [];
  const failed = usualStatuses.filter((status) => constantOf(tree, new Map([['statusCode', status]])) === false);
  if (failed.length === 0) return [];
  const finding = onRule(ruleId, ['expression'], {
    code: 'status-fails-response',
    message: `The condition of the rule "${ruleId}" is false for a status such as ${failed.includes(404) ? 404 : failed[0]}, which turns that response into an error.`,
    advice: 'A false res-fil condition does not skip the filter. Use "true" to filter every response.',
  });
  return [{ ...finding, severity: 'info' }];
}

export const ruleConditions: DocumentCheck = ({ document }) =>
  document.rules.flatMap((rule) => [...alwaysTrue(rule), ...failsStatuses(rule)]);
