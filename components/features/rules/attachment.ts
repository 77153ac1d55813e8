import { attached as inOrder } from '@/components/features/access-grid/endpoint-panel/rule-order';
import type { EndpointAccess } from '@/lib/contracts/endpoint';
import type { AccessConfig, EndpointEntry, PolicyDocument, RuleBody } from '@/lib/policy/document/types';

type RuleLists = Pick<EndpointEntry, 'requestRules' | 'responseRules'>;

export const listOf = ({ ruleType }: RuleBody) => (ruleType === 'req-acc' ? 'requestRules' : 'responseRules');

export function attached(
  { requestRules, responseRules }: RuleLists,
  rule: RuleBody,
  policy: Omit<PolicyDocument, 'endpoints'>,
) {
  const lists = { requestRules, responseRules };
  const context = { config: policy.config, rules: new Map(policy.rules.map((known) => [known.ruleId, known])) };
  return { ...lists, [listOf(rule)]: inOrder(lists[listOf(rule)], rule, context) };
}

export const detached = ({ requestRules, responseRules }: RuleLists, { ruleId }: RuleBody): RuleLists => ({
  requestRules: requestRules.filter((id) => id !== ruleId),
  responseRules: responseRules.filter((id) => id !== ruleId),
});

interface Consequence {
  widens: boolean;
  text: string;
}

type Subject = Pick<EndpointAccess, 'entry' | 'decidedBy'>;

const widens = (text: string) => ({ widens: true, text });
const narrows = (text: string) => ({ widens: false, text });

function idleBecause({ decidedBy }: Subject, config: AccessConfig): Consequence | undefined {
  if (!config.enabled) return narrows('Access control is switched off for this API, so no rule runs.');
  if (decidedBy?.by !== 'skip-prefix') return undefined;
  return narrows(`The skip prefix ${decidedBy.value} exempts this endpoint, so no rule runs.`);
}

export function ofAttaching(endpoint: Subject, rule: RuleBody, config: AccessConfig): Consequence {
  const idle = idleBecause(endpoint, config);
  if (idle) return idle;
  if (rule.ruleType === 'res-fil') return narrows('It will filter every response of this endpoint, for every caller.');
  if (endpoint.entry.requestRules.length === 0) {
    return config.defaultDeny
      ? widens('Nobody can call this endpoint now. Whoever passes this rule will be let in.')
      : narrows('Anybody can call this endpoint now. Only those who pass this rule will be let in.');
  }
  return config.accessRuleLogic === 'any'
    ? widens('In this API one passing rule is enough. Whoever passes this rule gets in, whatever the others say.')
    : narrows('In this API every rule must pass. A caller will need to pass this one as well as the others.');
}

export function ofDetaching(endpoint: Subject, rule: RuleBody, config: AccessConfig): Consequence {
  const idle = idleBecause(endpoint, config);
  if (idle) return idle;
  if (rule.ruleType === 'res-fil') return widens('Callers will receive the rows and columns that this rule drops.');
  if (detached(endpoint.entry, rule).requestRules.length === 0) {
    return config.defaultDeny
      ? narrows('It is the last access rule, so nobody will be able to call this endpoint.')
      : widens('It is the last access rule, and this API allows by default. Anybody will be able to call it.');
  }
  return config.accessRuleLogic === 'all'
    ? widens('Callers whom only this rule refuses will be let in.')
    : narrows('Callers whom only this rule lets in will be refused.');
}
