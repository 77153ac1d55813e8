// A plain model of light-4j 2.3.7. It shares no code with the runtime or the exporter, which it is used to check.
import { conditionHolds } from './condition-rows';
import { accessAction, filterAction } from './light-4j/actions';
import { starts } from './light-4j/load';
import { decoded, operationOf } from './light-4j/operations';
import { get, isMap, stringify, tryParse } from './light-fabric/json';

const contextOf = (request, permission) => ({
  ...permission,
  auditInfo: { subject_claims: { ClaimsMap: request.claims ?? {} } },
  method: request.method,
  requestBody: request.body,
});

function authorize({ config, rules }, request, operations) {
  if (config.enabled !== true) return true;
  if (config.skipPathPrefixes?.some((prefix) => request.path.startsWith(prefix))) return true;
  const key = operationOf(request, operations);
  if (key === undefined) return false;
  const { 'req-acc': ids = [], permission = {} } = get(rules.endpointRules, key) ?? {};
  if (ids.length === 0) return config.defaultDeny !== true;
  return ids.every((id) => {
    const rule = get(rules.ruleBodies, id);
    const runs = (action) => accessAction(action.actionClassName, permission, request.claims);
    return rule && conditionHolds(rule, contextOf(request, permission)) && (rule.actions ?? []).every(runs);
  });
}

/** The first entry in file order whose path is a literal prefix. Reaching a key with no method throws. */
function filterEntry(entries, { method, path }) {
  return Object.entries(entries).find(([key]) => {
    const [prefix, entryMethod] = key.split('@');
    return entryMethod.toUpperCase() === method && `${decoded(path)}/`.startsWith(`${prefix}/`);
  })?.[1];
}

/** The filtered rows, or nothing where the original body is sent. */
function filter({ rules, responseFilter }, request, status, body) {
  const applies = responseFilter?.appliedPathPrefixes?.some((prefix) => decoded(request.path).startsWith(prefix));
  if (!applies || responseFilter.enabled !== true || status >= 400) return undefined;
  const { 'res-fil': ids = [], permission = {} } = filterEntry(rules.endpointRules, request) ?? {};
  let rows = ids.length > 0 && Array.isArray(body) && body.every(isMap) ? body : undefined;
  for (const rule of ids.map((id) => get(rules.ruleBodies, id))) {
    if (!rule || !conditionHolds(rule, contextOf(request, permission))) return undefined;
    for (const action of rule.actions ?? []) {
      rows &&= filterAction(action.actionClassName, permission, request.claims ?? {}, rows);
    }
  }
  return rows;
}

/**
 * From the parsed `config`, `rules` and `responseFilter`, a function that answers questions as light-4j would.
 * `operations` are the keys of the service's OpenAPI document.
 */
export function light4j(source, operations = Object.keys(source.rules.endpointRules ?? {})) {
  return ({ request, response }) => {
    if (!starts(source.rules)) return { loadError: true };
    // It serves no MCP tools.
    if (!request || !authorize(source, request, operations)) return { allowed: false };
    if (!response) return { allowed: true };

    const { status, ...content } = response;
    try {
      const rows = filter(source, request, status, tryParse(response.bodyText ?? JSON.stringify(response.body)));
      if (!rows) return { allowed: true, ...content };
      return {
        allowed: true,
        ...('body' in content ? { body: JSON.parse(stringify(rows)) } : { bodyText: stringify(rows) }),
      };
    } catch {
      return { allowed: true, filterError: true };
    }
  };
}
