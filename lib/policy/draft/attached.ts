import { namesUsed } from '@/lib/policy/cel/syntax';
import { dimensionKey, isGrantDimension } from '@/lib/policy/document/spelling';
import { type EndpointEntry, grantDimensions, type RuleAction, type RuleBody } from '@/lib/policy/document/types';
import { memoised } from '@/lib/policy/memoised';
import type { CellContext } from './types';

export const hasAction = (rule: RuleBody | undefined, kind: RuleAction['kind']) =>
  !!rule?.actions.some((action) => action.kind === kind);

export const runs = (entry: EndpointEntry, kind: 'rows' | 'columns' | 'cel-rows', { rules }: CellContext) =>
  entry.responseRules.some((ruleId) => hasAction(rules.get(ruleId), kind));

/** The keys of `permission` that a rule's condition names, as `permission.roles` or as the bare variable `roles`. */
const keysRead = memoised(
  (rule: RuleBody) =>
    new Set(
      namesUsed(rule.expression).references.map(({ variable, fields }) =>
        [variable, ...fields].find((name) => name !== 'context' && name !== 'permission'),
      ),
    ),
);

const readsList = (rule: RuleBody, dimension: string) => keysRead(rule).has(dimensionKey(dimension));

/**
 * Whether an attached rule looks at who is granted in this dimension. A rule that reads the list in CEL counts:
 * a standard rule beside it would let callers past whatever else it asks of them.
 */
export function checksGrants(entry: EndpointEntry, dimension: string, { rules }: CellContext): boolean {
  if (!isGrantDimension(dimension)) return false;
  return entry.requestRules.some((ruleId) => {
    const rule = rules.get(ruleId);
    return !!rule && (hasAction(rule, dimension) || readsList(rule, dimension));
  });
}

/** The attached `req-acc` rules that can let in a caller who holds no grant. */
export function rulesNeedingNoGrant(entry: EndpointEntry, { config, rules }: CellContext): string[] {
  const free = entry.requestRules.filter((id) => !grantDimensions.some((kind) => hasAction(rules.get(id), kind)));
  return config.accessRuleLogic === 'all' && free.length < entry.requestRules.length ? [] : free;
}

/** Every caller who gets in holds one of the entry's grants. */
export const admitsOnlyGranted = (entry: EndpointEntry, context: CellContext) =>
  entry.requestRules.length > 0 && rulesNeedingNoGrant(entry, context).length === 0;

/** The attached `req-acc` rules refuse everybody, because they check grants and those lists are empty. */
export function admitsNobody({ requestRules, grants }: EndpointEntry, { config, rules }: CellContext): boolean {
  const isShut = (ruleId: string) =>
    grantDimensions.some((kind) => hasAction(rules.get(ruleId), kind) && !grants[kind]?.names.length);
  if (requestRules.length === 0) return false;
  return config.accessRuleLogic === 'all' ? requestRules.some(isShut) : requestRules.every(isShut);
}
