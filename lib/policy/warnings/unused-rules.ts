import { isStandardRule } from '@/lib/policy/document/standard-rules';
import type { DocumentCheck } from './context';
import { onRule } from './report';

export const unusedRules: DocumentCheck = ({ document }) => {
  const used = new Set(document.endpoints.flatMap((entry) => [...entry.requestRules, ...entry.responseRules]));
  return document.rules
    .filter(({ ruleId }) => !used.has(ruleId) && !isStandardRule(ruleId))
    .map(({ ruleId }) =>
      onRule(ruleId, [], {
        code: 'unused-rule',
        message: `No endpoint uses the rule "${ruleId}".`,
        advice: 'Attach it to the endpoints that it should guard, or remove it.',
      }),
    );
};
