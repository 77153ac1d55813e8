import { type AccessConfig, type GrantDimension, grantDimensions, type RuleBody } from '@/lib/policy/document/types';
import type { ParsedKey } from '@/lib/policy/endpoint/key';
import { dimensionsOf, type Endpoint, everybody } from '@/lib/policy/export/gateway/endpoints';
import { rowsFirst, withActions } from '@/lib/policy/export/gateway/filters';
import { routeOf } from '@/lib/policy/export/gateway/key-tree';
import { readsGrants } from '@/lib/policy/export/order';
import { memoised } from '@/lib/policy/memoised';
import { grantPatterns, grantTest } from './grants';
import { perSetting, rewriteRule } from './rewrite-rule';
import { canUseRoleAction, guessFor, idFor } from './tools';

const withoutActions = memoised((rule: RuleBody) => withActions(rule, []));
const seesGrants = memoised(readsGrants);

const allOf = (conditions: string[]) =>
  conditions.length > 1
    ? conditions.map((text) => `(${text}${text.includes('//') ? '\n' : ''})`).join('\n&& ')
    : (conditions[0] ?? 'true');

/** Turns endpoints that hold nothing Light-Fabric lacks into its own terms, with no change in what they decide. */
export function createTranslator(config: AccessConfig, takenKeys: ReadonlySet<string>) {
  const freeKey = (name: string): string => (takenKeys.has(name) ? freeKey(`${name}_`) : name);
  const [STRAYS, ENDPOINT] = [freeKey('refusedKeys'), freeKey('endpointKey')];
  const patternsKey = (dimension: string) => freeKey(`${dimension}Patterns`);
  const needsCel = (dimension: GrantDimension, kind: ParsedKey['kind']) =>
    dimension !== 'role' || !canUseRoleAction(kind, config);

  const accessRule = perSetting((rule, { kind, guarded }: { kind: ParsedKey['kind']; guarded: boolean }): RuleBody => {
    const { rewritten } = rewriteRule(rule, { kind });
    const dimensions = [...new Set(dimensionsOf(rule))];
    const inCel = dimensions.filter((dimension) => needsCel(dimension, kind));
    const added = [
      ...(guarded ? [`!endpoint.matches(permission.${STRAYS})`] : []),
      ...inCel.map((dimension) => grantTest(dimension, patternsKey(dimension), config)),
    ];
    const hasRoleAction = dimensions.length > inCel.length;
    return {
      ...rewritten,
      ruleId: idFor(rule.ruleId, hasRoleAction ? 'action' : guessFor(rule, config)),
      profile: added.length > 0 ? 'standard' : rewritten.profile,
      expression: allOf([rewritten.expression, ...added].filter((text) => text !== 'true')),
      actions: hasRoleAction ? [{ kind: 'role' }] : [],
    };
  });

  function responseRules(endpoint: Endpoint, kind: ParsedKey['kind'], rekeyed: boolean) {
    const forms = endpoint.response.map((rule) =>
      rewriteRule(rule, { kind, ...(rekeyed && { endpoint: `permission.${ENDPOINT}` }) }),
    );
    const isIdle = ({ actions: [action] }: RuleBody) =>
      (action?.kind === 'rows' && !endpoint.rows) || (action?.kind === 'columns' && !endpoint.columns);
    const rules = rowsFirst(forms.map((form) => form.rewritten)).map((rule) =>
      isIdle(rule) ? withoutActions(rule) : rule,
    );
    const working = rules.filter((rule) => rule.actions.length > 0 || rule.expression !== 'true');
    // Any rule at all makes a body that is not JSON fail.
    const kept = working.length > 0 ? working : rules.slice(0, 1);
    return { rules: rowsFirst([...new Set(kept)]), readsKey: rekeyed && forms.some((form) => form.readsEndpoint) };
  }

  /** `strays` are patterns for the requests that reach `key` on the gateway alone. */
  return (endpoint: Endpoint, key: string, strays: readonly string[]): Endpoint => {
    const { kind } = routeOf(endpoint.key);
    const guarded = strays.length > 0;
    const listed = guarded && endpoint.access.length === 0 ? [everybody] : endpoint.access;
    const response = responseRules(endpoint, kind, key !== endpoint.key);
    const checked = new Set(listed.flatMap(dimensionsOf));
    const patterns = grantDimensions.flatMap((dimension) => {
      const names = endpoint.grants[dimension]?.names ?? [];
      const isNeeded = names.length > 0 && checked.has(dimension) && needsCel(dimension, kind);
      return isNeeded ? [[patternsKey(dimension), grantPatterns(dimension, names)] as const] : [];
    });
    const added = [
      ...patterns,
      ...(guarded ? [[STRAYS, `^(?:${strays.join('|')})/?(?:@[a-z]+)?$`] as const] : []),
      ...(response.readsKey ? [[ENDPOINT, endpoint.key] as const] : []),
    ];
    const { role } = endpoint.grants;
    const keepsForm = !role || [...listed, ...endpoint.response].some(seesGrants);
    const { rowsAt: _, ...rest } = endpoint;
    return {
      ...rest,
      key,
      access: listed.map((rule) => accessRule(rule, { kind, guarded })),
      response: response.rules,
      grants: keepsForm ? endpoint.grants : { ...endpoint.grants, role: { ...role, form: 'text' } },
      otherKeys: [
        ...(endpoint.otherKeys ?? []),
        ...added.map(([name, value]) => ({ name, json: JSON.stringify(value) })),
      ],
    };
  };
}
