import { Place, suggest } from '@/lib/policy/document/place';
import { type Finding, nearest } from '@/lib/policy/findings';
import { isRecord, own } from '@/lib/policy/json/values';
import { idleComparison } from './idle-comparisons';
import { policyKeys } from './keys';
import { ANY, targetsOf } from './matching';
import { type ConditionOutline, onceEach, outlineOf } from './outline';
import { recordOfProperties } from './properties';
import { permissionMatches } from './roles';
import type { AccessDocument, AccessPolicy, ResourceRule } from './types';

// Looking for a near name costs a pass over all names, so only the first few findings get one.
const MAX_SUGGESTIONS = 100;

const undeclared = {
  permission: {
    code: 'undeclared-permission',
    otherwise: 'It still counts, by its name. Add it to "permissions" to describe it or switch it off.',
  },
  role: { code: 'undeclared-role', otherwise: 'It has no permissions until you add it to "roles".' },
};

function undeclaredReporter(kind: keyof typeof undeclared, names: readonly string[]) {
  const { code, otherwise } = undeclared[kind];
  const declared = new Set(names);
  let reported = 0;
  return (used: unknown, place: Place) => {
    for (const [index, name] of (Array.isArray(used) ? used : []).entries()) {
      if (declared.has(name)) continue;
      const advice = reported++ < MAX_SUGGESTIONS ? suggest(name, declared, otherwise) : otherwise;
      place.at(index).warn(code, `The ${kind} "${name}" is not declared.`, advice);
    }
  };
}

function warnOfUndeclared(access: AccessDocument, root: Place) {
  const declared = access.permissions.map(({ name }) => name);
  const listed = new Set(access.roles.flatMap(({ permissions }) => permissions));
  const wildcards = [...listed].filter(
    (pattern) =>
      pattern === ANY || (pattern.includes(ANY) && declared.some((name) => permissionMatches(pattern, name))),
  );
  const permissions = undeclaredReporter('permission', [...declared, ...wildcards]);
  const roleNames = access.roles.map(({ name }) => name);
  const roles = undeclaredReporter('role', roleNames);

  for (const [index, role] of access.roles.entries()) {
    permissions(role.permissions, root.at('roles', index, 'permissions'));
    roles(role.inherits, root.at('roles', index, 'inherits'));
  }
  for (const [index, rule] of access.resourceRules.entries()) {
    roles(rule.allowedRoles, root.at('resource_rules', index, 'allowed_roles'));
  }
  for (const [index, subject] of access.subjects.entries()) {
    const { roles: held, team_roles: byTeam } = recordOfProperties(subject.properties);
    roles(held, root.at('subjects', index, 'roles'));
    for (const [team, names] of Object.entries(isRecord(byTeam) ? byTeam : {})) {
      roles(names, root.at('subjects', index, 'team_roles', team));
    }
  }
}

const writtenKeys = Object.values(policyKeys).flatMap((spellings) => spellings.slice(0, 1));
const otherWords = new Map(
  Object.entries({
    enabled: 'active',
    disabled: 'active',
    resource: 'resource_types',
    resources: 'resource_types',
    permissions: 'actions',
    roles: 'conditions',
    subjects: 'conditions',
    allowed_roles: 'conditions',
    denied_users: 'conditions',
    resource_id: 'conditions',
    when: 'conditions',
    unless: 'conditions',
    tz: 'timezone',
  }),
);

function warnOfKeys(policy: AccessPolicy, outlines: ConditionOutline[], place: Place) {
  const properties = recordOfProperties(policy.properties);
  const read = new Set<string>();
  for (const [index, { references, comparisons }] of outlines.entries()) {
    const at = place.at('conditions', index);
    for (const { variable, fields } of references) {
      const [key] = fields;
      if (variable !== 'policy' || key === undefined || key === 'name' || read.has(key)) continue;
      read.add(key);
      if ((own(properties, key) ?? null) !== null) continue;
      const effect = policy.effect === 'allow' ? 'grants nothing' : 'denies';
      const advice = suggest(key, Object.keys(properties), `Add "${key}" to the policy.`);
      at.warn('unknown-policy-key', `The policy has no "${key}". Where that is needed, it ${effect}.`, advice);
    }
    if (comparisons.some(({ left, right }) => [left, right].some((side) => side.text === 'null'))) {
      const message = 'A null property counts as missing, so comparing it with null is an error.';
      at.warn('null-comparison', message, 'Use has(resource.name) or NOT has(resource.name).');
    }
    for (const comparison of comparisons) {
      const idle = idleComparison(comparison, properties);
      if (idle) at.warn('idle-comparison', idle.message, idle.advice);
    }
  }
  for (const { name } of policy.properties) {
    const meant = read.has(name) ? undefined : (otherWords.get(name) ?? nearest(name, writtenKeys));
    if (meant) place.at(name).warn('unknown-key', `Nothing reads "${name}" here.`, `Did you mean "${meant}"?`);
  }
}

function warnOfPolicies({ policies, resourceRules, permissions }: AccessDocument, root: Place) {
  const outline = onceEach(outlineOf);
  const limited = new Set(resourceRules.map(({ policy }) => policy));
  const permissionNames = new Set(permissions.flatMap(({ name, action }) => (name === action ? [] : [name])));
  for (const [index, policy] of policies.entries()) {
    const place = root.at('policies', index);
    const { name, effect, active, actions, resourceTypes } = policy;
    warnOfKeys(policy, policy.conditions.map(outline), place);
    const coversAll = [actions, resourceTypes].every((names) => targetsOf(names)[0] === ANY);
    if (effect === 'allow' && active && coversAll && !limited.has(name)) {
      const message = `Policy "${name}" allows every action on every type of resource when its conditions hold.`;
      const advice = 'Name its "actions" or "resource_types". Write an allowlist as a deny of all who are not on it.';
      place.warn('untargeted-allow', message, advice);
    }
    for (const [at, action] of actions.entries()) {
      if (!action.includes('.') || !permissionNames.has(action)) continue;
      const advice = 'Name the action alone, and its type under "resource_types".';
      place.at('actions', at).warn('permission-as-action', `"${action}" is a permission, not an action.`, advice);
    }
  }
}

function warnOfRule({ allowedRoles, resourceId, deniedUsers }: ResourceRule, place: Place) {
  if (allowedRoles?.length === 0) {
    const advice = 'Name a role, or leave the key out.';
    place.at('allowed_roles').warn('empty-gate', '"allowed_roles" is empty, so nobody passes.', advice);
  }
  const warnOfStar = (name: string | undefined, at: Place, property: string) => {
    if (!name?.includes(ANY)) return;
    const advice = `List each in full, or write a deny policy that tests ${property} with startsWith or endsWith.`;
    at.warn('literal-star', `"*" is no wildcard here, so "${name}" matches only itself.`, advice);
  };
  warnOfStar(resourceId, place.at('resource_id'), 'resource.id');
  for (const [index, user] of deniedUsers.entries()) warnOfStar(user, place.at('denied_users', index), 'subject.email');
}

/** What is legal but unlikely to be meant, in a document that has no errors. */
export function accessWarnings(access: AccessDocument): Finding[] {
  const findings: Finding[] = [];
  const root = new Place(findings, ['access']);
  warnOfUndeclared(access, root);
  warnOfPolicies(access, root);
  for (const [index, rule] of access.resourceRules.entries()) warnOfRule(rule, root.at('resource_rules', index));
  return findings;
}
