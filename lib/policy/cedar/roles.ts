import { groupBy } from '@/lib/policy/group-by';
import { userKey } from '@/lib/policy/resource/matching';
import { permissionMatches } from '@/lib/policy/resource/roles';
import type { AccessDocument, ResourceRule } from '@/lib/policy/resource/types';
import { allOf, anyOf } from './logic';
import { actionUid, quote, roleUid, setText, typeName, uidText } from './names';
import { statement } from './statement';

const isAmong = (names: readonly string[]) =>
  names.length > 0 && `${setText(names.map(quote))}.contains(context._permission)`;

/** A permit for each role's own permissions. Inheritance is in the entities. */
export function roleStatements({ roles, permissions }: AccessDocument): string[] {
  const off = new Set(permissions.filter(({ active }) => !active).map(({ name }) => name));
  const typed = permissions.filter(({ resourceType, action }) => resourceType && action);
  const pairs = [...groupBy(typed, ({ resourceType, action }) => JSON.stringify([resourceType, action])).values()];

  return roles.flatMap(({ name: role, permissions: patterns }) => {
    if (patterns.length === 0) return [];
    const lists = (name: string) => patterns.some((pattern) => permissionMatches(pattern, name));
    // A permission that is declared for a type and an action takes the place of the one that their names would give.
    const [added, removed]: [string[], string[]] = [[], []];
    for (const declared of pairs) {
      const { resourceType = '', action = '' } = declared[0] ?? {};
      const usual = `${resourceType}s.${action}`;
      const granted = declared.some(({ name, active }) => active && lists(name));
      if (granted === (lists(usual) && !off.has(usual))) continue;
      const test = `(resource is ${typeName(resourceType)} && action == ${uidText(actionUid(action))})`;
      (granted ? added : removed).push(test);
    }
    const byName = anyOf(
      isAmong(patterns.filter((pattern) => !pattern.includes('*'))),
      ...patterns.map(
        (pattern) => pattern === '*' || (pattern.includes('*') && `context._permission like ${quote(pattern)}`),
      ),
    );
    const switchedOff = isAmong([...off].filter(lists));
    return statement({
      id: `role/${role}`,
      effect: 'permit',
      principal: `principal in ${uidText(roleUid(role))}`,
      when: [anyOf(allOf(byName, !switchedOff || `!${switchedOff}`), ...added)],
      unless: anyOf(...removed),
    });
  });
}

export const coverOf = ({ resourceType, resourceId }: ResourceRule) =>
  resourceId === undefined
    ? `resource is ${typeName(resourceType)}`
    : `resource == ${uidText({ type: typeName(resourceType), id: resourceId })}`;

export function ruleStatements(rule: ResourceRule, index: number): string[] {
  const { active, allowedRoles, deniedUsers } = rule;
  if (!active || (!allowedRoles && deniedUsers.length === 0)) return [];
  const gate = !allowedRoles || `principal in ${setText(allowedRoles.map((role) => uidText(roleUid(role))))}`;
  const denied = setText(deniedUsers.map((user) => quote(userKey(user))));
  const unlisted =
    deniedUsers.length === 0 || allOf('principal has _names', `!principal._names.containsAny(${denied})`);
  const id = `resource-rule/${index + 1}`;
  return [statement({ id, effect: 'forbid', resource: coverOf(rule), unless: allOf(gate, unlisted) })];
}
