import { contextVariables, isStandard } from '@/lib/policy/cel/context';
import { namesUsed } from '@/lib/policy/cel/syntax';
import { keyProblem } from '@/lib/policy/endpoint/key';
import { type Finding, nearest } from '@/lib/policy/findings';
import { tryParseJson } from '@/lib/policy/json/parse';
import { isPointer } from '@/lib/policy/json/pointer';
import { Place, suggest } from './place';
import { dimensionKey, permissionKeys } from './spelling';
import { type EndpointEntry, grantDimensions, type Phase, type RuleBody } from './types';
import { checkColumns, checkName, checkRows } from './validate-filters';

type RulesById = ReadonlyMap<string, RuleBody>;

// Thousands of entries can share one rule, which is then parsed once.
const parsed = new WeakMap<RuleBody, { expression: string; names: string[] }>();

/** The names in a standard rule that only an endpoint's own `permission` can supply. */
function permissionNames(rule: RuleBody): string[] {
  if (!isStandard({ use: rule.ruleType, profile: rule.profile })) return [];
  const known = parsed.get(rule);
  if (known?.expression === rule.expression) return known.names;
  const names = [...namesUsed(rule.expression).variables].filter(
    (name) => !contextVariables.has(name) && !permissionKeys.includes(name),
  );
  parsed.set(rule, { expression: rule.expression, names });
  return names;
}

function checkRuleList(entry: EndpointEntry, phase: Phase, rulesById: RulesById, parent: Place) {
  const otherNames = entry.otherKeys?.map(({ name }) => name) ?? [];
  for (const [index, id] of (phase === 'req-acc' ? entry.requestRules : entry.responseRules).entries()) {
    const place = parent.at(phase, index);
    const rule = rulesById.get(id);
    if (!rule) {
      // Searching thousands of ids for each of thousands of entries would cost their product.
      const known = rulesById.size <= 200 ? rulesById.keys() : [];
      place.error(
        'unknown-rule',
        `No rule is named "${id}".`,
        suggest(id, known, 'Add it to ruleBodies, or remove it here.'),
      );
    } else if (rule.ruleType !== phase) {
      const advice = `List it under ${rule.ruleType}, or change its ruleType.`;
      place.error('wrong-phase', `"${id}" is a ${rule.ruleType} rule, but it is listed under ${phase}.`, advice);
    } else if (!entry.columns && rule.actions.some(({ kind }) => kind === 'columns')) {
      const message = `"${id}" filters columns, but the endpoint has no "col" block, so every response would fail.`;
      place.error('missing-columns', message, 'Add "col" under "permission", or remove the rule here.');
    }
    for (const name of rule ? permissionNames(rule) : []) {
      if (otherNames.includes(name)) continue;
      const advice = suggest(
        name,
        [...contextVariables.keys(), ...otherNames],
        'Add it to "permission", or correct the rule.',
      );
      place.error(
        'bad-expression',
        `"${id}" reads "${name}", which is neither a variable nor a key of "permission".`,
        advice,
      );
    }
  }
}

/** `permission` may hold any key for CEL, so one is reported only where it seems to stand in for a key that is absent. */
function checkOtherKeys(entry: EndpointEntry, place: Place) {
  for (const { name, json } of entry.otherKeys ?? []) {
    const at = place.at(name);
    if (permissionKeys.includes(name) || tryParseJson(json) === undefined) {
      at.error(
        'bad-value',
        `"${name}" cannot be kept as an extra key of "permission".`,
        'Rename it, and give it a JSON value.',
      );
      continue;
    }
    const word = name.toLowerCase().replaceAll(/[-_]|filters?$/g, '');
    const meant = /^columns?$/.test(word) ? 'col' : word === 'rows' ? 'row' : nearest(word, permissionKeys);
    const isBlock = json.startsWith('{');
    const losesFilter =
      (meant === 'row' && isBlock && !entry.rows) ||
      (meant === 'col' && isBlock && !entry.columns) ||
      (meant === 'rowsAt' && entry.rowsAt === undefined) ||
      (nearest(name, ['res-fil', 'req-acc']) !== undefined && !isBlock);
    const losesGrant = grantDimensions.some(
      (dimension) => dimensionKey(dimension) === meant && !entry.grants[dimension],
    );
    if (!losesFilter && !losesGrant) continue;
    const advice = meant ? `Did you mean "${meant}"?` : 'Move it out of "permission", to the level above.';
    at.report(losesFilter ? 'error' : 'warning', 'unknown-key', `No action reads "${name}" here.`, advice);
  }
}

export function validateEntry(entry: EndpointEntry, rulesById: RulesById): Finding[] {
  const findings: Finding[] = [];
  const place = new Place(findings, ['rules', 'endpointRules', entry.key]);
  const problem = keyProblem(entry.key);
  if (problem !== undefined) {
    const advice = 'Write a key as /path/{id}@get, host/service/action/version or tool_name@call.';
    place.error('bad-key', `"${entry.key}" is not a valid key. ${problem}`, advice);
  } else if (entry.key.includes('/*')) {
    place.warn('bad-key', 'A "*" in a key is not a wildcard.', 'Leave it out: a key also covers the paths below it.');
  }
  checkRuleList(entry, 'req-acc', rulesById, place);
  checkRuleList(entry, 'res-fil', rulesById, place);

  const permission = place.at('permission');
  for (const dimension of grantDimensions) {
    for (const name of entry.grants[dimension]?.names ?? [])
      checkName({ dimension, name }, permission.at(dimensionKey(dimension)));
  }
  if (entry.rows) checkRows(entry.rows, permission.at('row'));
  if (entry.columns) checkColumns(entry.columns, permission.at('col'));
  if (entry.rowsAt !== undefined && entry.rowsAt !== '' && !isPointer(entry.rowsAt)) {
    permission
      .at('rowsAt')
      .error(
        'bad-value',
        `rowsAt "${entry.rowsAt}" is not a JSON Pointer.`,
        'Write it as "/data", or as "" for the whole response.',
      );
  }
  checkOtherKeys(entry, permission);
  return findings;
}
