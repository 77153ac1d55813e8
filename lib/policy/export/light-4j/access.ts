import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { splitAttribute } from '@/lib/policy/document/spelling';
import {
  type AccessConfig,
  ATTRIBUTE_SEPARATOR,
  type GrantDimension,
  type RuleBody,
} from '@/lib/policy/document/types';
import { usualClaims } from '@/lib/policy/export/gateway/caller';
import {
  admitsNobody,
  dimensionsOf,
  type Endpoint,
  everybody,
  nobody,
  passesNobody,
} from '@/lib/policy/export/gateway/endpoints';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { memoised } from '@/lib/policy/memoised';
import { conditionOf } from './condition';
import { all, any, escapePattern, type Logic, row } from './logic';

/** A rule as light-4j runs it: rows, then at most one action. */
export interface JavaRule {
  from: Pick<RuleBody, 'ruleId' | 'ruleName' | 'ruleType' | 'ruleDesc' | 'version' | 'common'>;
  logic: Logic;
  action?: GrantDimension | 'rows' | 'columns';
}

const logicFor = memoised((rule: RuleBody) => conditionOf(rule.expression));
const neverPassing = memoised((rule: RuleBody): RuleBody => ({ ...rule, expression: 'false' }));

/** The endpoint's access rules, with those shut whose conditions cannot be written as rows. */
export const closeAccess = (endpoint: Endpoint, gaps: Gap[]): RuleBody[] =>
  endpoint.access.map((rule) => {
    if (logicFor(rule) !== undefined) return rule;
    const gap = {
      code: 'export-cel',
      message: `light-4j runs no CEL, and its condition rows cannot say what the rule "${rule.ruleId}" does, so the exported rule passes nobody.`,
      advice: 'Compare claims with text or with each other, or enforce this rule with Lightkeeper.',
    };
    if (!passesNobody(rule, endpoint)) gaps.push({ ...gap, endpoint, rule, path: ['expression'] });
    return neverPassing(rule);
  });

/** Rows that hold where a dimension's action would pass. */
function grantLogic(dimension: GrantDimension, names: readonly string[]): Logic {
  const matching = (pattern: string) => row([...CLAIMS_PATH, usualClaims.get(dimension)].join('.'), 'match', [pattern]);
  if (dimension !== 'attribute') return matching(`(.* )?(${names.map(escapePattern).join('|')})( .*)?`);
  const anyValue = (name: string) =>
    name.includes(ATTRIBUTE_SEPARATOR) ? '' : `(${escapePattern(ATTRIBUTE_SEPARATOR)}[^~]*)?`;
  return all(...names.map((name) => matching(`(.*~)?${escapePattern(name)}${anyValue(name)}(~.*)?`)));
}

/** The attribute action compares pairs, so it cannot ask for an attribute with any value. */
const hasAction = (dimension: GrantDimension, names: readonly string[]) =>
  dimension !== 'attribute' || names.every((name) => splitAttribute(name)[1] !== undefined);

/** Every listed rule must pass on light-4j, so alternatives become one rule. With `asOneRule`, any list does. */
export function accessRules(endpoint: Endpoint, config: AccessConfig, asOneRule = false): JavaRule[] {
  if (admitsNobody(endpoint, config)) return [{ from: nobody, logic: false }];
  const namesIn = (dimension: GrantDimension) => endpoint.grants[dimension]?.names ?? [];
  const inRows = (rule: RuleBody, dimensions: GrantDimension[]) =>
    all(logicFor(rule) ?? false, ...dimensions.map((dimension) => grantLogic(dimension, namesIn(dimension))));

  const live = endpoint.access.filter((rule) => !passesNobody(rule, endpoint));
  if (live.length === 0) return [{ from: everybody, logic: true }];
  const isAny = config.accessRuleLogic === 'any';
  if (live.length > 1 && (isAny || asOneRule)) {
    const ruleName = `${isAny ? 'Any' : 'All'} of: ${live.map((rule) => rule.ruleName).join(', ')}`;
    const from = { ...everybody, ruleId: live.map((rule) => rule.ruleId).join(isAny ? '-or-' : '-and-'), ruleName };
    return [{ from, logic: (isAny ? any : all)(...live.map((rule) => inRows(rule, dimensionsOf(rule)))) }];
  }
  return live.map((rule) => {
    const action = dimensionsOf(rule).find((dimension) => hasAction(dimension, namesIn(dimension)));
    return {
      from: rule,
      logic: inRows(
        rule,
        dimensionsOf(rule).filter((dimension) => dimension !== action),
      ),
      action,
    };
  });
}
