import { holds } from './cel';
import { held, tokens, visibleClaims } from './claims';
import { changeRows, entriesFor, rowMeets, trimRow } from './filters';
import { matchKey } from './keys';
import { ruleIds } from './load';

const HIDDEN_HEADERS = ['authorization', 'proxy-authorization', 'cookie', 'set-cookie', 'x-api-key'];

export const actionsOf = (rule) =>
  (rule?.actions ?? []).map((action) => ({
    name: (action.actionClassName ?? action.actionRef).replace('com.networknt.rule.', ''),
    values: action.actionValues ?? {},
  }));

function contextOf(call, entry) {
  const headers = Object.entries(call.headers ?? {})
    .map(([name, value]) => [name.toLowerCase(), [value].flat().at(-1)])
    .filter(([name]) => !HIDDEN_HEADERS.includes(name));
  return {
    auditInfo: { subject_claims: { ClaimsMap: visibleClaims(call.claims) } },
    headers: Object.fromEntries(headers),
    endpoint: call.key,
    toolName: call.toolName ?? 'http',
    toolArguments: call.data,
    correlationId: call.correlationId ?? '',
    permission: entry.permission ?? {},
  };
}

function runAction(gateway, { name, values }, context, response) {
  const claims = context.auditInfo.subject_claims.ClaimsMap;
  const namesIn = (dimension) => held(gateway, claims, dimension);
  const { roles, row, col } = context.permission;
  if (name === 'RoleBasedAccessControlAction') return tokens(roles).some((role) => namesIn('role').includes(role));
  if (!response) return false;

  if (name === 'ResponseRowFilterAction') {
    if (!row) return true;
    const entries = entriesFor(row, namesIn);
    const keeps = (item) => (entries.length > 0 ? rowMeets(item, entries, claims) : gateway.defaultInclude);
    return changeRows(response, (rows) => rows.filter(keeps), { dropsOddItems: true });
  }
  if (name === 'ResponseColumnFilterAction') {
    return Boolean(col) && changeRows(response, (rows) => rows.map((item) => trimRow(item, entriesFor(col, namesIn))));
  }
  if (name !== 'ResponseCelRowFilterAction' || !values.rowExpression) return false;
  if (/\bmatches\(/.test(values.rowExpression)) return false;
  const keeps = (item) => holds(values.rowExpression, { ...context, statusCode: undefined, row: item }, 'strict');
  return (
    typeof response.body !== 'object' || changeRows(response, (rows) => rows.filter(keeps), { dropsOddItems: true })
  );
}

function conditionHolds(rule, context) {
  const { expression, conditionLanguage, conditionSecurityProfile = 'strict' } = rule;
  if ((conditionLanguage ?? 'cel') !== 'cel') return false;
  if (expression === undefined) return !conditionLanguage && !rule.conditions?.length;
  return holds(expression, context, /^res-(fil|tra)$/.test(rule.ruleType) ? 'strict' : conditionSecurityProfile);
}

const passes = (gateway, rule, context, response) =>
  rule !== undefined &&
  conditionHolds(rule, context) &&
  actionsOf(rule).every((action) => runAction(gateway, action, context, response));

export const isExempt = (gateway, call) =>
  !gateway.enabled ||
  gateway.prefixes.some((prefix) => call.key.startsWith(prefix) || call.toolName?.startsWith(prefix));

export function lookUp(gateway, call, phase) {
  const key = matchKey(gateway.entries, call.key);
  const entry = key === undefined ? undefined : gateway.entries[key];
  return { key, entry, rules: ruleIds(entry, phase).map(gateway.rule) };
}

export function authorize(gateway, call) {
  if (isExempt(gateway, call)) return true;
  const { entry, rules } = lookUp(gateway, call, 'req-acc');
  if (rules.length === 0) return !gateway.defaultDeny;
  return rules[gateway.needsAll ? 'every' : 'some']((rule) => passes(gateway, rule, contextOf(call, entry)));
}

export const hasFilters = (gateway, call) =>
  !isExempt(gateway, call) && lookUp(gateway, call, 'res-fil').rules.length > 0;

/** `{ body, refused }`, or nothing if the response fails. Row rules run first, then column rules, then the rest. */
export function filter(gateway, call, statusCode, body) {
  const { key, entry, rules } = lookUp(gateway, call, 'res-fil');
  const has = (rule, pattern) => actionsOf(rule).some((action) => pattern.test(action.name));
  const rank = (rule) => (has(rule, /RowFilter/) ? 0 : has(rule, /ColumnFilter/) ? 1 : 2);
  const context = { ...contextOf(call, entry), endpoint: key, statusCode };
  const response = { body, refused: false };
  const sorted = rules.toSorted((a, b) => rank(a) - rank(b));
  return body !== undefined && sorted.every((rule) => passes(gateway, rule, context, response)) ? response : undefined;
}
