import { held, tokens, visibleClaims } from './claims';
import { get, stringify, tryParse } from './json';
import { actionsOf, authorize, filter, hasFilters, isExempt, lookUp } from './rules';

const callOf = (tool, caller) => ({
  ...caller,
  key: tool.endpoint ?? `${tool.name}@call`,
  toolName: tool.name,
  data: tool.arguments ?? {},
});

/** The dimension whose grants the gateway takes a rule to check, judging by its text alone. */
function guessedDimension(rule) {
  const id = rule.ruleId;
  const text = rule.expression ?? '';
  const hasRoleAction = actionsOf(rule).some((action) => action.name === 'RoleBasedAccessControlAction');
  if (id.includes('role') || text.includes('permission.roles') || hasRoleAction) return 'role';
  return /group|scp/.test(id) || text.includes('permission.groups') ? 'group' : undefined;
}

/** The claims check. It runs no CEL, so `unknown` stands for a rule that it cannot guess. */
function guess(gateway, call, unknown) {
  if (isExempt(gateway, call)) return true;
  const { entry, rules } = lookUp(gateway, call, 'req-acc');
  const holdsOne = (dimension, names) =>
    held(gateway, visibleClaims(call.claims), dimension, get).some((name) => tokens(names).includes(name));
  if (entry?.visibility) {
    const dimensionOf = (key) => key.replace(/^(role|group|position|attribute|user)s$/, '$1');
    return Object.entries(entry.visibility).every(([key, names]) => holdsOne(dimensionOf(key), names));
  }
  if (rules.length === 0) return !gateway.defaultDeny;
  return rules[gateway.needsAll ? 'every' : 'some']((rule) => {
    const dimension = rule && guessedDimension(rule);
    return dimension ? holdsOne(dimension, entry.permission?.[`${dimension}s`]) : unknown;
  });
}

export function listTools(gateway, { tools, ...caller }) {
  const { mode, unknownRuleFallback, maxCelEvaluations } = gateway.list;
  let evaluated = 0;
  const isListed = (tool) => {
    const call = callOf(tool, caller);
    if (mode === 'none' || isExempt(gateway, call)) return true;
    if (mode === 'permission') return guess(gateway, call, unknownRuleFallback === 'visible');
    return ++evaluated <= maxCelEvaluations && authorize(gateway, call);
  };
  return { visible: tools.filter(isListed).map((tool) => tool.name) };
}

export function callTool(gateway, { tool, result }) {
  const call = callOf(tool, tool);
  if (!guess(gateway, call, true) || !authorize(gateway, call)) return { allowed: false };
  if (result === undefined) return { allowed: true };
  if (!hasFilters(gateway, call)) return { allowed: true, result };

  const [first, ...later] = result.content ?? [];
  const soleText = first?.type === 'text' && later.length === 0 ? tryParse(first.text) : undefined;
  const filtered = filter(gateway, call, 200, result.structuredContent ?? soleText);
  if (!filtered || filtered.refused) return { allowed: true, filterError: true };

  const text = stringify(filtered.body);
  const content = first?.type === 'text' ? [{ ...first, text }, ...later] : result.content;
  const structured = result.structuredContent && { structuredContent: JSON.parse(text) };
  return { allowed: true, result: { ...result, content, ...structured } };
}
