import { splitAttribute } from '@/lib/policy/document/spelling';
import { type AccessConfig, ATTRIBUTE_SEPARATOR, type RuleBody } from '@/lib/policy/document/types';
import { closeColumns } from '@/lib/policy/export/gateway/columns';
import { type Endpoint, passesNobody, plainRule, runs } from '@/lib/policy/export/gateway/endpoints';
import { pathTo } from '@/lib/policy/export/gateway/filters';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { routeOf } from '@/lib/policy/export/gateway/key-tree';
import { closeNames, misnamedFilter } from '@/lib/policy/export/gateway/names';
import { removedBeforeRead } from '@/lib/policy/export/gateway/rule-order';
import type { ExportOptions } from '@/lib/policy/export/types';
import { memoised } from '@/lib/policy/memoised';
import { claimsOf } from './grants';
import { missedRows } from './missed-rows';
import { rewriteRule } from './rewrite-rule';

const failResponse = plainRule('res-fil', 'fail-response', 'Fail the response', 'false');

const neverPassing = memoised(
  (rule: RuleBody): RuleBody => ({
    ...rule,
    ruleDesc: 'Light-Fabric cannot run this rule, so it passes nobody.',
    expression: 'false',
    actions: rule.actions.filter((action) => action.kind !== 'cel-rows'),
  }),
);

/** Fails the response unless the caller's attributes are plain words, which is all that Light-Fabric can match. */
const plainAttributesOnly = memoised((config: AccessConfig) => {
  const isPlain = (text: string) => `!(${text} + "").containsIgnoreCase("${ATTRIBUTE_SEPARATOR}")`;
  const tests = claimsOf('attribute', config).map(
    ({ value, present }) => `(!(${present}) || ${isPlain(value)} || (${value} + []).all(item, ${isPlain('item')}))`,
  );
  return plainRule('res-fil', 'plain-attributes-only', 'Fail the response for packed attributes', tests.join('\n&& '));
});

function closeRule(rule: RuleBody, endpoint: Endpoint, gaps: Gap[]): RuleBody {
  const { lacks } = rewriteRule(rule, { kind: routeOf(endpoint.key).kind });
  const [lack] = lacks;
  if (!lack) return rule;
  const effect = rule.ruleType === 'req-acc' ? 'passes nobody' : 'fails every response';
  const message = `The rule "${rule.ruleId}" ${lack.what}, so the exported rule ${effect}.`;
  if (!passesNobody(rule, endpoint))
    gaps.push({ code: lack.code, message, advice: lack.advice, endpoint, rule, path: lack.path });
  return neverPassing(rule);
}

function guardsFor(endpoint: Endpoint, config: AccessConfig, options: ExportOptions, gaps: Gap[]): RuleBody[] {
  const guards: RuleBody[] = [];
  const guard = (rule: RuleBody, gap: Gap) => guards.push(rule) && gaps.push({ ...gap, endpoint });
  const [hasRows, hasColumns] = [
    runs(endpoint, 'rows') && endpoint.rows,
    runs(endpoint, 'columns') && endpoint.columns,
  ];

  const missed = missedRows(endpoint, options);
  if (missed) guard(failResponse, missed);
  const remover = removedBeforeRead(endpoint);
  if (remover) {
    guard(failResponse, {
      code: 'export-filter-order',
      message:
        'Light-Fabric filters rows before columns, but here a column is removed before a row filter reads it, so the exported policy fails the response.',
      advice: 'List the row rules before the column rules.',
      holders: [remover],
      path: ['res-fil'],
    });
  }
  const isAttribute = (entry: { dimension: string }) => entry.dimension === 'attribute';
  const [byRow, byColumn] = [(hasRows || []).find(isAttribute), (hasColumns || []).find(isAttribute)];
  const holder = byRow ?? byColumn;
  if (holder) {
    const [name, value = 'yes'] = splitAttribute(holder.name);
    guard(plainAttributesOnly(config), {
      code: 'export-attribute-filter',
      message:
        'Light-Fabric matches a filter only to attributes that are plain words, so the exported policy fails the response for a caller whose attributes have values.',
      advice: 'Filter by role, group or position, or by a claim that holds plain words.',
      holders: [{ dimension: 'attribute', name: name + ATTRIBUTE_SEPARATOR + value }],
      path: pathTo(byRow ? 'row' : 'col', holder),
    });
  }
  const misnamed = misnamedFilter(endpoint, 'Light-Fabric', 'fails the response');
  if (misnamed) guard(failResponse, misnamed);
  return [...new Set(guards)];
}

/** The endpoint with everything shut that Light-Fabric cannot be told. */
export const closeEndpoint = (
  endpoint: Endpoint,
  config: AccessConfig,
  options: ExportOptions,
  gaps: Gap[],
): Endpoint => ({
  ...closeColumns(endpoint, 'Light-Fabric', gaps),
  grants: closeNames(endpoint, 'Light-Fabric', gaps),
  access: endpoint.access.map((rule) => closeRule(rule, endpoint, gaps)),
  response: [
    ...endpoint.response.map((rule) => closeRule(rule, endpoint, gaps)),
    ...guardsFor(endpoint, config, options, gaps),
  ],
});
