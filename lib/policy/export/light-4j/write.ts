import { ACTION_PACKAGE, actionClasses, dimensionKey, splitAttribute } from '@/lib/policy/document/spelling';
import { type AccessConfig, type GrantDimension, grantDimensions, type Phase } from '@/lib/policy/document/types';
import { splitKey } from '@/lib/policy/endpoint/key';
import type { Endpoint } from '@/lib/policy/export/gateway/endpoints';
import { rowsFirst, spellFilters, splitActions } from '@/lib/policy/export/gateway/filters';
import { isTemplate, routeOf } from '@/lib/policy/export/gateway/key-tree';
import { createRuleBook } from '@/lib/policy/export/gateway/rule-book';
import { removedBeforeRead } from '@/lib/policy/export/gateway/rule-order';
import { accessRules, type JavaRule } from './access';
import { writeLogic } from './logic';
import { isFiltered } from './reach';

type WrittenEntry = Partial<Record<Phase, string[]>> & { permission?: object };

// One field that light-4j does not know stops it from starting.
const writeRule = ({ from, logic, action }: JavaRule) => ({
  ruleName: from.ruleName,
  ruleType: from.ruleType,
  ...(from.ruleDesc !== '' && { ruleDesc: from.ruleDesc }),
  ...(from.version !== '' && { ruleVersion: from.version }),
  common: from.common ? 'Y' : 'N',
  ...writeLogic(logic),
  ...(action && { actions: [{ actionClassName: ACTION_PACKAGE + actionClasses[action] }] }),
});

/** Filter rules have no conditions, and are attached only beside their blocks: either fault would send the whole body. */
function filterRules(endpoint: Endpoint): JavaRule[] {
  const ordered = removedBeforeRead(endpoint) ? splitActions(endpoint.response) : rowsFirst(endpoint.response);
  return ordered.flatMap((from) => {
    const action = from.actions[0]?.kind;
    return (action === 'rows' || action === 'columns') && endpoint[action] ? [{ from, logic: true, action }] : [];
  });
}

const writeGrant = (dimension: GrantDimension, names: readonly string[]) =>
  dimension === 'attribute' ? names.map((name) => Object.fromEntries([splitAttribute(name)])) : names.join(' ');

// The interceptor takes the first entry whose path is a prefix, and throws on reaching a key with no method.
const rankOf = ({ key }: Endpoint) => (key.startsWith('/') ? splitKey(key).path.length : -1);

export function writeRules(endpoints: readonly Endpoint[], config: AccessConfig, { asOneRule = false } = {}) {
  const book = createRuleBook<object>(
    endpoints.flatMap(({ access, response }) => [...access, ...response].map((rule) => rule.ruleId)),
  );
  const idsOf = (rules: JavaRule[]) => rules.map((rule) => book.add(rule.from.ruleId, writeRule(rule)));
  const served = endpoints.filter(({ key }) => routeOf(key).kind !== 'tool').toSorted((a, b) => rankOf(b) - rankOf(a));
  const filtering = new Set(served.filter((endpoint) => isFiltered(endpoint) && !isTemplate(routeOf(endpoint.key))));

  const entries = served.map((endpoint): [string, WrittenEntry] => {
    const access = accessRules(endpoint, config, asOneRule);
    const grants = grantDimensions
      .filter((dimension) => access.some((rule) => rule.action === dimension))
      .map((dimension) => [dimensionKey(dimension), writeGrant(dimension, endpoint.grants[dimension]?.names ?? [])]);
    const permission = { ...Object.fromEntries(grants), ...(filtering.has(endpoint) && spellFilters(endpoint)) };
    return [
      endpoint.key,
      {
        'req-acc': idsOf(access),
        ...(filtering.has(endpoint) && { 'res-fil': idsOf(filterRules(endpoint)) }),
        ...(Object.keys(permission).length > 0 && { permission }),
      },
    ];
  });
  const bodies = [...book.bodies].map(([ruleId, body]) => [ruleId, { ruleId, ...body }]);
  return {
    rules: { ruleBodies: Object.fromEntries(bodies), endpointRules: Object.fromEntries(entries) },
    filteredPaths: [...new Set([...filtering].map(({ key }) => splitKey(key).path))].sort(),
  };
}
