import { isStandardRule } from '@/lib/policy/document/standard-rules';
import {
  type AccessConfig,
  type EndpointEntry,
  grantDimensions,
  type Phase,
  type PolicyDocument,
  type RuleAction,
  type RuleBody,
} from '@/lib/policy/document/types';
import type { Finding } from '@/lib/policy/findings';
import { memoised } from '@/lib/policy/memoised';
import { createRuleBook } from './rule-book';

/** An entry that holds its rules rather than their ids, so that a rewrite can give one endpoint its own form of a rule. */
export interface Endpoint extends Omit<EndpointEntry, 'requestRules' | 'responseRules'> {
  access: RuleBody[];
  response: RuleBody[];
  /** The entry as the administrator wrote it. */
  source: EndpointEntry;
}

export function endpointsOf({ rules, endpoints }: PolicyDocument): Endpoint[] {
  const byId = new Map(rules.map((rule) => [rule.ruleId, rule]));
  const bodies = (ids: string[]) => ids.flatMap((id) => byId.get(id) ?? []);
  return endpoints.map((source) => {
    const { requestRules, responseRules, ...rest } = source;
    return { ...rest, access: bodies(requestRules), response: bodies(responseRules), source };
  });
}

export function documentOf(config: AccessConfig, endpoints: readonly Endpoint[]): PolicyDocument {
  const used = new Set(endpoints.flatMap((endpoint) => [...endpoint.access, ...endpoint.response]));
  const book = createRuleBook<RuleBody>([...used].map((rule) => rule.ruleId));
  const idOf = memoised((rule: RuleBody) => book.add(rule.ruleId, rule));
  const entries = endpoints.map(({ access, response, source: _, ...rest }) => ({
    ...rest,
    requestRules: access.map(idOf),
    responseRules: response.map(idOf),
  }));
  return { config, endpoints: entries, rules: [...book.bodies].map(([ruleId, rule]) => ({ ...rule, ruleId })) };
}

export const plainRule = (ruleType: Phase, ruleId: string, ruleName: string, expression: string): RuleBody => ({
  ruleId,
  ruleName,
  ruleType,
  ruleDesc: '',
  version: '',
  common: true,
  profile: 'strict',
  expression,
  actions: [],
});

export const everybody = plainRule('req-acc', 'allow-everybody', 'Allow everybody', 'true');
export const nobody = plainRule('req-acc', 'refuse-everybody', 'Refuse everybody', 'false');

const bare = ({ key, source }: Pick<Endpoint, 'key' | 'source'>, rule: RuleBody): Endpoint => ({
  key,
  source,
  access: [rule],
  response: [],
  grants: {},
});

export const refused = (endpoint: Pick<Endpoint, 'key' | 'source'>) => bare(endpoint, nobody);
/** What a skip prefix does to an endpoint. */
export const opened = (endpoint: Pick<Endpoint, 'key' | 'source'>) => bare(endpoint, everybody);

export const dimensionsOf = (rule: RuleBody) =>
  rule.actions.flatMap((action) => grantDimensions.filter((dimension) => dimension === action.kind));

export const runs = (endpoint: Endpoint, kind: RuleAction['kind']) =>
  endpoint.response.some((rule) => rule.actions.some((action) => action.kind === kind));

export const passesNobody = (rule: RuleBody, endpoint: Endpoint) =>
  rule.expression === 'false' || dimensionsOf(rule).some((dimension) => !endpoint.grants[dimension]?.names.length);

export function admitsNobody(endpoint: Endpoint, config: AccessConfig): boolean {
  if (endpoint.access.length === 0) return config.defaultDeny;
  return endpoint.access[config.accessRuleLogic === 'all' ? 'some' : 'every']((rule) => passesNobody(rule, endpoint));
}

export function unusedRuleFindings({ rules, endpoints }: PolicyDocument): Finding[] {
  const used = new Set(endpoints.flatMap((entry) => [...entry.requestRules, ...entry.responseRules]));
  const unused = rules.filter(({ ruleId }) => !used.has(ruleId) && !isStandardRule(ruleId));
  return unused.slice(0, 1).map(({ ruleId }) => ({
    severity: 'info',
    code: 'export-unused-rule',
    message: `No endpoint uses ${listOf(unused.map((rule) => `"${rule.ruleId}"`))}, so the file leaves ${unused.length > 1 ? 'them' : 'it'} out.`,
    advice: 'Export to lightkeeper to keep every rule.',
    ruleId,
    path: ['rules', 'ruleBodies', ruleId],
  }));
}

const NAMED = 5;

/** `a, b and c`, or the first few and a count of the rest. */
export function listOf(names: readonly string[]): string {
  const shown = names.length > NAMED + 1 ? [...names.slice(0, NAMED), `${names.length - NAMED} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}
