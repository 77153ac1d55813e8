import { type EndpointEntry, type GrantDimension, grantDimensions, type Holder } from '@/lib/policy/document/types';
import { checksGrants, hasAction } from '@/lib/policy/draft/attached';
import type { CellContext } from '@/lib/policy/draft/types';

/** A grant of some kind, or `rule` for a condition that the request must meet. */
export type Need = GrantDimension | 'rule';

/** What a caller who holds this granted holder and nothing else still lacks. Empty if that can be enough. */
export function alsoNeeds(entry: EndpointEntry, { dimension }: Holder, context: CellContext): Need[] {
  const severalAttributes = (entry.grants.attribute?.names.length ?? 0) > 1;
  const rules = entry.requestRules.map((ruleId) => {
    const rule = context.rules.get(ruleId);
    const lacks = grantDimensions.filter(
      (kind) => hasAction(rule, kind) && (kind !== dimension || (kind === 'attribute' && severalAttributes)),
    );
    const own = checksGrants({ ...entry, requestRules: [ruleId] }, dimension, context);
    return { lacks, own, conditional: !own && lacks.length === 0 && rule?.expression !== 'true' };
  });
  if (context.config.accessRuleLogic === 'all') {
    return [...new Set(rules.flatMap(({ lacks, conditional }): Need[] => (conditional ? ['rule'] : lacks)))];
  }
  return rules.some(({ lacks }) => lacks.length === 0) ? [] : (rules.find(({ own }) => own)?.lacks ?? []);
}
